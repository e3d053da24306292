import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly look?: 'plain' | 'primary' | 'quiet';
  readonly icon?: LucideIcon;
  /** The name and tooltip of a button that shows only its icon. */
  readonly label?: string;
}

export function Button({ look = 'plain', icon: Icon, label, className = '', children, ...rest }: ButtonProps) {
  const classes = `button ${look} ${children === undefined ? 'icon-only' : ''} ${className}`;
  return (
    <button type="button" className={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
