import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { moveFocus } from './arrow-keys.ts';
import { Button, type ButtonProps } from './Button.tsx';
import { usePopover } from './use-popover.ts';

const ITEMS = '[role^=menuitem]:enabled';

interface Props extends Pick<ButtonProps, 'look' | 'icon' | 'label' | 'className'> {
  /** The button's text. */
  readonly title?: ReactNode;
  /** `MenuItem`s and `<hr>`s, rendered only while the menu is open. */
  readonly children: ReactNode;
}

export function Menu({ title, children, ...button }: Props) {
  const { open, openerProps, popoverProps } = usePopover();
  return (
    <>
      <Button {...button} {...openerProps} aria-haspopup="menu">
        {title}
      </Button>
      <div
        {...popoverProps}
        className="menu"
        role="menu"
        onKeyDown={(event) =>
          event.key === 'Tab' ? event.currentTarget.hidePopover() : moveFocus(event, ITEMS, 'column')
        }
        onClick={({ target, currentTarget }) =>
          (target as Element).closest(`${ITEMS}:not([data-keeps-open])`) && currentTarget.hidePopover()
        }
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
  /** For one of several ticks. */
  readonly keepsOpen?: boolean;
}

export function MenuItem({ icon: Icon, hint, keepsOpen, children, ...rest }: ItemProps) {
  return (
    <button type="button" role="menuitem" className="menu-item" tabIndex={-1} data-keeps-open={keepsOpen} {...rest}>
      {Icon && <Icon aria-hidden />}
      <span>{children}</span> {hint && <span className="menu-hint">{hint}</span>}
    </button>
  );
}
