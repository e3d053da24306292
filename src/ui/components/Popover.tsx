import type { ReactNode } from 'react';
import { Button, type ButtonProps } from './Button.tsx';
import { usePopover } from './use-popover.ts';

interface Props extends Pick<ButtonProps, 'look' | 'icon' | 'className'> {
  readonly label: string;
  /** The button's text. */
  readonly title?: ReactNode;
  readonly children: ReactNode;
}

/** A small form under a button. Unlike a dialog it leaves the page in view, to show what each change does. */
export function Popover({ title, children, ...button }: Props) {
  const { open, openerProps, popoverProps } = usePopover();
  return (
    <>
      <Button {...button} {...openerProps} aria-haspopup="dialog">
        {title}
      </Button>
      <div {...popoverProps} className="menu sheet" role="dialog">
        {open && children}
      </div>
    </>
  );
}
