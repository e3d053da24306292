import type { NamedPoint } from '../../formats/document.ts';
import { total } from '../../numerics/dense/matrix.ts';
import { multiply } from '../../numerics/sparse.ts';
import { dot, type Vector } from '../../numerics/vector.ts';
import { balancePins, type Block, type Pin } from './blocks.ts';
import type { Linearisation } from './cone.ts';
import type { Cover, Zero } from './search-branches.ts';
import type { Refutation } from './search-multipliers.ts';
import type { BranchBlock, Descent, Multipliers, Obstacle } from './verdict.ts';

/** A value for each block that has one. */
export type ByBlock<T> = readonly (readonly [Block, T])[];

/** Beyond this many variables a direction is passed on as the LP gave it. */
const TIDIED_COLUMNS = 40;
/** A longer list is left out. */
const MOST_COVERS = 256;

export const pairName = ({ problem, active }: Linearisation, corner: number): string =>
  problem.pairs[active.corners[corner].pair].name;

/** The multipliers of blocks as those of the model's own rows. The objective's share in the pins goes to one caller. */
export function namedMultipliers(
  { active, cone, lengths }: Linearisation,
  pins: readonly Pin[],
  parts: ByBlock<Vector>,
  withObjective = true,
): Multipliers {
  const all = new Float64Array(lengths.length);
  for (const [block, own] of parts) block.rows.forEach((i, k) => (all[i] += own[k]));
  balancePins(cone, pins, withObjective ? cone.gradient : cone.gradient.map(() => 0), all);
  const of = (wanted: keyof Multipliers): NamedPoint =>
    Object.fromEntries(
      active.rows.flatMap(({ kind, name }, i) =>
        kind === wanted && all[i] !== 0 ? [[name, all[i] / lengths[i]]] : [],
      ),
    );
  return { constraints: of('constraints'), bounds: of('bounds'), G: of('G'), H: of('H') };
}

/** An LP ends in a corner of the box. This leaves out each component that does nothing for the slope or for a row. */
function tidied({ cone }: Block, direction: Vector): Vector {
  if (direction.length > TIDIED_COLUMNS) return direction;
  const biactive = new Set(cone.corners.flatMap((row) => [row, row + 1]));
  return direction.reduce((best, value, j) => {
    if (value === 0 || cone.gradient[j] * value < -1e-14) return best;
    const trial = best.with(j, 0);
    const [before, after] = [multiply(cone.matrix, best), multiply(cone.matrix, trial)];
    const harmless = after.every((slope, i) => {
      const mayShrink = biactive.has(i) && slope * before[i] >= 0 && Math.abs(slope) <= Math.abs(before[i]);
      return Math.abs(slope - before[i]) < 1e-14 || mayShrink || (cone.signs[i] === '+' && slope >= 0);
    });
    return harmless ? trial : best;
  }, direction);
}

export function namedDirection({ problem }: Linearisation, parts: ByBlock<Vector>) {
  const moves: [number, number][] = [];
  let slope = 0;
  for (const [block, given] of parts) {
    const direction = tidied(block, given);
    slope += dot(block.cone.gradient, direction);
    direction.forEach((value, k) => value !== 0 && moves.push([block.columns[k], value]));
  }
  const named = moves.sort(([a], [b]) => a - b).map(([j, value]) => [problem.variables[j].name, value] as const);
  return { direction: Object.fromEntries(named), slope };
}

export function descentOf(at: Linearisation, parts: ByBlock<{ direction: Vector; zeros: readonly Zero[] }>): Descent {
  const sides = at.active.piece.split('');
  for (const [block, { zeros }] of parts)
    block.corners.forEach((corner, k) => zeros[k] === 'H' && (sides[at.active.corners[corner].pair] = 'H'));
  const directions = parts.map(([block, { direction }]) => [block, direction] as const);
  return { ...namedDirection(at, directions), piece: sides.join('') };
}

export function obstacleOf(at: Linearisation, block: Block, { regions, direction }: Refutation): Obstacle {
  const named = regions.flatMap((region, k) =>
    region === '**' ? [] : [[pairName(at, block.corners[k]), region] as const],
  );
  const shown = namedDirection(at, [[block, direction]]);
  return { regions: Object.fromEntries(named), residual: -shown.slope, direction: shown.direction };
}

/** First all the blocks that one vector serves, then each that needs branching. */
export function branchBlocks(
  at: Linearisation,
  pins: readonly Pin[],
  covers: ByBlock<readonly Cover[]>,
): BranchBlock[] | undefined {
  const isSettled = (own: readonly Cover[]) => own.length === 1 && own[0].held.size === 0;
  const settled = covers.filter(([, own]) => isSettled(own));
  const branched = covers.filter(([, own]) => !isSettled(own));
  if (total(branched.map(([, own]) => own.length)) > MOST_COVERS) return undefined;
  const namesIn = (block: Block) => block.corners.map((corner) => pairName(at, corner));
  const common = {
    zero: {},
    residual: total(settled.map(([, [own]]) => own.residual)),
    multipliers: namedMultipliers(
      at,
      pins,
      settled.map(([block, [own]]) => [block, own.multipliers]),
    ),
  };
  const rest = branched.map(([block, own]) => ({
    pairs: namesIn(block),
    nodes: own.map(({ held, residual, multipliers }) => ({
      zero: Object.fromEntries([...held].map(([k, zero]) => [pairName(at, block.corners[k]), zero])),
      residual,
      multipliers: namedMultipliers(at, pins, [[block, multipliers]], false),
    })),
  }));
  const apart = new Set(rest.flatMap(({ pairs }) => pairs));
  return [{ pairs: at.active.sets.biactive.filter((pair) => !apart.has(pair)), nodes: [common] }, ...rest];
}
