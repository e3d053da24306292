import type { Example } from '../../gallery/examples/example.ts';

/** An empty field lets everything through. */
export interface Filter {
  readonly words: string;
  readonly phenomenon: string;
  readonly class: string;
}

export const NO_FILTER: Filter = { words: '', phenomenon: '', class: '' };

/** So that "judice" finds Júdice. */
const folded = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('’', "'").toLowerCase();

export function passes(example: Example, filter: Filter): boolean {
  const { title, notice, source, method = 'auto', phenomena } = example;
  const text = folded([title, notice, source, method, example.class, ...phenomena].join(' '));
  return (
    (filter.class === '' || filter.class === example.class) &&
    (filter.phenomenon === '' || phenomena.some((phenomenon) => phenomenon === filter.phenomenon)) &&
    folded(filter.words)
      .split(/\s+/)
      .every((word) => text.includes(word))
  );
}
