import type { LucideIcon } from 'lucide-react';
import { useId, useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode } from 'react';
import { moveFocus } from './arrow-keys.ts';
import { Button, type ButtonProps } from './Button.tsx';
import { placeBelow } from './place-below.ts';

const ITEMS = '[role^=menuitem]:enabled';

interface Props extends Pick<ButtonProps, 'look' | 'icon' | 'label' | 'className'> {
  /** The button's text. */
  readonly title?: ReactNode;
  /** `MenuItem`s and `<hr>`s, rendered only while the menu is open. */
  readonly children: ReactNode;
}

export function Menu({ title, children, ...button }: Props) {
  const id = useId();
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!open || !opener.current || !list.current) return;
    placeBelow(opener.current, list.current);
    list.current.querySelector<HTMLElement>(ITEMS)?.focus();
  }, [open]);
  return (
    <>
      <Button {...button} ref={opener} id={`${id}opener`} popoverTarget={id} aria-haspopup="menu" aria-expanded={open}>
        {title}
      </Button>
      <div
        ref={list}
        id={id}
        className="menu"
        popover="auto"
        role="menu"
        aria-labelledby={`${id}opener`}
        onToggle={(event) => setOpen(event.newState === 'open')}
        onKeyDown={(event) => (event.key === 'Tab' ? list.current?.hidePopover() : moveFocus(event, ITEMS, 'column'))}
        onClick={(event) => (event.target as Element).closest(ITEMS) && list.current?.hidePopover()}
      >
        {open && children}
      </div>
    </>
  );
}

interface ItemProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  /** A format, a shortcut, or why the item is disabled. */
  readonly hint?: string;
}

export function MenuItem({ icon: Icon, hint, children, ...rest }: ItemProps) {
  return (
    <button type="button" role="menuitem" className="menu-item" tabIndex={-1} {...rest}>
      {Icon && <Icon aria-hidden />}
      <span>{children}</span> {hint && <span className="menu-hint">{hint}</span>}
    </button>
  );
}
