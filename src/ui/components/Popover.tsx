import { useId, useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import { placeBelow } from './place-below.ts';

interface Props extends Pick<ButtonProps, 'look' | 'icon' | 'className'> {
  readonly label: string;
  /** The button's text. */
  readonly title?: ReactNode;
  readonly children: ReactNode;
}

/** A small form under a button. Unlike a dialog it leaves the page in view, to show what each change does. */
export function Popover({ title, children, ...button }: Props) {
  const id = useId();
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  const sheet = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (open && opener.current && sheet.current) placeBelow(opener.current, sheet.current);
  }, [open]);
  return (
    <>
      <Button {...button} ref={opener} popoverTarget={id} aria-haspopup="dialog" aria-expanded={open}>
        {title}
      </Button>
      <div
        ref={sheet}
        id={id}
        className="menu sheet"
        popover="auto"
        role="dialog"
        aria-label={button.label}
        onToggle={(event) => event.target === sheet.current && setOpen(event.newState === 'open')}
      >
        {open && children}
      </div>
    </>
  );
}
