import { Children, type ReactNode } from 'react';
import './search.css';

/** Views that each fill a flex column: side by side, or one above the other where the panel is narrow. */
export function Beside({ children }: { readonly children: ReactNode }) {
  return (
    <div className="search-beside">
      <div>{Children.map(children, (child) => child && <div className="search-part">{child}</div>)}</div>
    </div>
  );
}
