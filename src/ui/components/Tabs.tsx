import { useEffect, useId, useRef, type ReactNode } from 'react';
import { moveFocus } from './arrow-keys.ts';

interface Props<Id extends string> {
  readonly label: string;
  readonly tabs: readonly { readonly id: Id; readonly title: ReactNode }[];
  readonly selected: Id;
  /** Controls at the far end of the strip. */
  readonly tools?: ReactNode;
  /** The content of the selected tab. */
  readonly children: ReactNode;
  onSelect(id: Id): void;
}

/** A strip of tabs over a panel that fills the rest of the height. */
export function Tabs<Id extends string>({ label, tabs, selected, tools, children, onSelect }: Props<Id>) {
  const prefix = useId();
  const position = tabs.findIndex(({ id }) => id === selected);
  const list = useRef<HTMLDivElement>(null);
  // A link can open on a tab beyond the edge of a narrow strip. scrollIntoView would move the page as well.
  useEffect(() => {
    const tab = list.current?.children[position]?.getBoundingClientRect();
    if (!list.current || !tab) return;
    const { left, right } = list.current.getBoundingClientRect();
    list.current.scrollLeft += Math.max(0, tab.right - right) + Math.min(0, tab.left - left);
  }, [position]);
  return (
    <div className="tabs">
      <div className="strip">
        <div
          ref={list}
          role="tablist"
          aria-label={label}
          onKeyDown={(event) => moveFocus(event, '[role=tab]', 'row')?.click()}
        >
          {tabs.map(({ id, title }, k) => (
            <button
              key={id}
              id={`${prefix}${k}`}
              type="button"
              role="tab"
              aria-selected={k === position}
              aria-controls={`${prefix}panel`}
              tabIndex={k === position ? 0 : -1}
              onClick={() => onSelect(id)}
            >
              {title}
            </button>
          ))}
        </div>
        {tools && <div className="strip-tools">{tools}</div>}
      </div>
      <div role="tabpanel" id={`${prefix}panel`} aria-labelledby={`${prefix}${position}`}>
        {children}
      </div>
    </div>
  );
}
