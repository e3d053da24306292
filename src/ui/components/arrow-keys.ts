import type { KeyboardEvent } from 'react';

/** Moves the focus among the elements that match `selector`, by the arrow keys. It returns the one that it reached. */
export function moveFocus(event: KeyboardEvent, selector: string, along: 'row' | 'column'): HTMLElement | undefined {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(event.target as HTMLElement);
  const [back, forth] = along === 'row' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  const ends = at < 0 ? {} : { Home: 0, End: -1 };
  const targets: Partial<Record<string, number>> = { [back]: Math.max(at, 0) - 1, [forth]: at + 1, ...ends };
  const target = targets[event.key];
  if (target === undefined) return undefined;
  event.preventDefault();
  const item = items.at(target % items.length);
  item?.focus();
  return item;
}
