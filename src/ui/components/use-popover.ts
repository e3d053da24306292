import { useId, useLayoutEffect, useRef, useState, type ToggleEvent } from 'react';

const MARGIN = 8;

function placeBelow(opener: HTMLElement, popover: HTMLElement): void {
  const { left, bottom } = opener.getBoundingClientRect();
  const rightmost = document.documentElement.clientWidth - popover.offsetWidth - MARGIN;
  popover.style.inset = `${bottom + MARGIN / 2}px auto auto ${Math.max(MARGIN, Math.min(left, rightmost))}px`;
  popover.style.maxHeight = `${innerHeight - bottom - 2 * MARGIN}px`;
}

/** Props for a button and for the popover that it opens, which stays under it and inside the window. */
export function usePopover() {
  const id = useId();
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const popover = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [button, sheet] = [opener.current, popover.current];
    if (!open || !button || !sheet) return;
    placeBelow(button, sheet);
    sheet.querySelector<HTMLElement>('[role^=menuitem]:enabled')?.focus();
    // Some of its content may come later.
    const observer = new ResizeObserver(() => placeBelow(button, sheet));
    observer.observe(sheet);
    return () => observer.disconnect();
  }, [open]);
  const onToggle = (event: ToggleEvent) => event.target === event.currentTarget && setOpen(event.newState === 'open');
  return {
    open,
    openerProps: { ref: opener, id: `${id}opener`, popoverTarget: id, 'aria-expanded': open },
    popoverProps: { ref: popover, id, popover: 'auto', 'aria-labelledby': `${id}opener`, onToggle } as const,
  };
}
