import { Children, type ReactNode } from 'react';
import './search.css';

interface Props {
  readonly children: ReactNode;
  /** The views need width more than height, and are side by side only in a panel that is wider than high. */
  readonly wide?: boolean;
}

/** Views that each fill a flex column: side by side, or one above the other where the panel is narrow. */
export function Beside({ children, wide }: Props) {
  return (
    <div className="search-beside">
      <div data-wide={wide || undefined}>
        {Children.map(children, (child) => child && <div className="search-part">{child}</div>)}
      </div>
    </div>
  );
}
