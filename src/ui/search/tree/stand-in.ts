import type { TracedNode, TracedStep } from '../../../methods/trace.ts';
import { FATES } from './fates.ts';
import { pathTo, type Forest } from './forest.ts';

/** What the tree still knows of a node's step, for when a long run has thinned that away. */
export function standInFor(forest: Forest<TracedNode>, node: number, pairCount: number): TracedStep {
  const { step, piece, ...mark } = forest.marks[forest.latest[node]];
  const sides = Array<string>(pairCount).fill('?');
  for (const above of pathTo(forest, node)) {
    const { branch } = forest.marks[forest.latest[above]];
    if (branch) sides[branch.pair] = branch.side;
  }
  const { id, label, fate, value } = mark;
  return {
    kind: 'node',
    index: step,
    phase: 'tree',
    say: `Node {id}${label ? ' ({label})' : ''}: {fate}${value === undefined ? '' : ', with the value {value}'}.`,
    values: { id, fate: FATES[fate].name, ...(label && { label }), ...(value !== undefined && { value }) },
    node: mark,
    piece: piece ?? (sides.some((side) => side !== '?') ? sides.join('') : undefined),
  };
}
