/** How many more nodes a search may take. */
export interface Effort {
  nodes: number;
}

/**
 * The heaviest set of `candidates` in which every two are `compatible`, if it outweighs `threshold`. The first set
 * that it reaches is the greedy one, and it returns the best so far once the effort is spent.
 */
export function heaviestSet(
  candidates: readonly number[],
  weight: (i: number) => number,
  compatible: (i: number, j: number) => boolean,
  effort: Effort,
  threshold = 0,
): number[] | undefined {
  let best: number[] | undefined;
  function grow(chosen: number[], total: number, rest: readonly number[]): void {
    if (rest.length === 0 && total > threshold) [best, threshold] = [chosen, total];
    let reach = rest.reduce((sum, i) => sum + weight(i), total);
    for (let k = 0; k < rest.length && reach > threshold && (k === 0 || effort.nodes > 0); reach -= weight(rest[k++])) {
      effort.nodes--;
      grow(
        [...chosen, rest[k]],
        total + weight(rest[k]),
        rest.filter((j, position) => position > k && compatible(rest[k], j)),
      );
    }
  }
  grow(
    [],
    0,
    candidates.toSorted((a, b) => weight(b) - weight(a)),
  );
  return best;
}
