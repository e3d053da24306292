import type { NamedPoint } from '../../formats/document.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { ActiveSet } from './active-set.ts';
import type { BranchBlock, ClosedNode, Multipliers } from './verdict.ts';

/** Zeros are left out of evidence, and a model may call a variable `constructor`. */
export const entryOf = (values: NamedPoint, name: string): number => (Object.hasOwn(values, name) ? values[name] : 0);

/** One for each active row, in the model's own units. */
export const multiplierVector = ({ rows }: Pick<ActiveSet, 'rows'>, multipliers: Multipliers): Vector =>
  Float64Array.from(rows, ({ kind, name }) => entryOf(multipliers[kind], name));

function added(a: ClosedNode, b: ClosedNode): ClosedNode {
  function sumOf(kind: keyof Multipliers): NamedPoint {
    const [first, second] = [a.multipliers[kind], b.multipliers[kind]];
    const names = Object.keys({ ...first, ...second });
    return Object.fromEntries(names.map((name) => [name, entryOf(first, name) + entryOf(second, name)]));
  }
  const multipliers = { constraints: sumOf('constraints'), bounds: sumOf('bounds'), G: sumOf('G'), H: sumOf('H') };
  return { zero: { ...a.zero, ...b.zero }, residual: a.residual + b.residual, multipliers };
}

/** Every way to take one node from each block, added up. Undefined if there are more than `most`. */
export function wholeBranches(blocks: readonly BranchBlock[], most: number): readonly ClosedNode[] | undefined {
  if (blocks.reduce((count, { nodes }) => count * nodes.length, 1) > most) return undefined;
  return blocks
    .map(({ nodes }) => nodes)
    .reduce((sums, nodes) => sums.flatMap((sum) => nodes.map((node) => added(sum, node))));
}
