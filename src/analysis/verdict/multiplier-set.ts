import type { Engines, LpSession } from '../../engines/engines.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { multiplyTransposed, transpose } from '../../numerics/sparse.ts';
import { filled, type Vector } from '../../numerics/vector.ts';
import type { Linearisation } from './cone.ts';
import { pairName } from './evidence.ts';
import { outlineOf, type Point } from './outline.ts';
import { MULTIPLIER_RANGE } from './regions.ts';
import type { Verdict } from './verdict.ts';
import { entryOf, multiplierVector, wholeBranches } from './witnesses.ts';

/** All the (nu, xi) that one biactive pair has among the multipliers of W. */
export interface MultiplierSet {
  readonly pair: string;
  readonly shape: 'point' | 'segment' | 'polygon' | 'ray' | 'line' | 'unbounded';
  /** The least and the greatest of each, which may be infinite. */
  readonly nu: Point;
  readonly xi: Point;
  readonly vertices: readonly Point[];
  /** A square of this half-width around the origin holds the vertices and the verdict's witnesses, with room to spare. */
  readonly reach: number;
  /** The part of the set within that square, anticlockwise. */
  readonly outline: readonly Point[];
}

/** The vertices of an unbounded set are sought this many times farther out than anything known of it. */
const HORIZON = 1e3;
const ROOM = 1.4;

class Unanswered extends Error {}

/** The sets of the named pairs. A pair is left out if an LP gives no answer, and all are if W does not hold. */
export function* multiplierSets(
  at: Linearisation,
  verdict: Verdict,
  pairs: readonly string[],
  engines: Engines,
  clock: Clock,
): Work<MultiplierSet[]> {
  const { cone, lengths, active } = at;
  const known = verdict.witnesses?.W;
  if (!known) return [];
  const branches = wholeBranches(verdict.branches ?? [{ pairs: [], nodes: [] }], 64) ?? [];
  const witnesses = [...Object.values(verdict.witnesses), ...branches.map(({ multipliers }) => multipliers)];
  // The equation is the one that the witness solves exactly, so that its small residual cannot empty the set.
  const gradient = multiplyTransposed(
    cone.matrix,
    multiplierVector(active, known).map((value, i) => value * lengths[i]),
  );
  const [lower, upper] = [0, 1].map((end) => Float64Array.from(cone.signs, (sign) => MULTIPLIER_RANGE[sign][end]));
  const program = { cost: filled(lower.length, 0), matrix: transpose(cone.matrix), lower, upper };
  const session = engines.openLp({ ...program, rowLower: gradient, rowUpper: gradient });
  const sets: MultiplierSet[] = [];
  try {
    for (const [k, row] of cone.corners.entries()) {
      const pair = pairName(at, k);
      if (!pairs.includes(pair)) continue;
      const marks = witnesses.map(({ G, H }): Point => [entryOf(G, pair), entryOf(H, pair)]);
      const only: Point = [entryOf(known.G, pair), entryOf(known.H, pair)];
      const projection = verdict.qualifications?.LICQ
        ? () => only
        : projectionOf(session, { lower, upper }, row, lengths, clock);
      try {
        sets.push({ pair, ...described(projection, marks) });
      } catch (error) {
        if (!(error instanceof Unanswered)) throw error;
      }
      yield;
    }
  } finally {
    session.dispose();
  }
  return sets;
}

/** The farthest point of the set in a direction, within a square. Undefined if the set has no end there. */
type Projection = (direction: Point, halfWidth: number) => Point | undefined;

function projectionOf(
  session: LpSession,
  bounds: { lower: Vector; upper: Vector },
  row: number,
  lengths: Vector,
  clock: Clock,
): Projection {
  return (direction, halfWidth) => {
    const [cost, lower, upper] = [filled(lengths.length, 0), bounds.lower.slice(), bounds.upper.slice()];
    for (const i of [row, row + 1]) {
      cost[i] = -direction[i - row] / Math.hypot(...direction) / lengths[i];
      [lower[i], upper[i]] = [-halfWidth * lengths[i], halfWidth * lengths[i]];
    }
    const result = session.solve({ cost, lower, upper }, clock);
    if (result.status === 'unbounded') return undefined;
    if (result.status !== 'optimal') throw new Unanswered();
    return [result.x[row] / lengths[row] + 0, result.x[row + 1] / lengths[row + 1] + 0];
  };
}

const sizeOf = (points: readonly Point[]) => Math.max(0, ...points.flat().map(Math.abs).filter(Number.isFinite));

function described(projection: Projection, marks: readonly Point[]): Omit<MultiplierSet, 'pair'> {
  const end = (axis: number, sign: number) =>
    projection(axis ? [0, sign] : [sign, 0], Infinity)?.[axis] ?? sign * Infinity;
  const [nu, xi] = [0, 1].map((axis): Point => [end(axis, -1), end(axis, 1)]);
  const orOne = (size: number) => (size > 1e-9 ? size : 1);
  const size = orOne(sizeOf([nu, xi, ...marks]));
  function outlineWithin(halfWidth: number): Point[] {
    function farthest(direction: Point): Point {
      const point = projection(direction, halfWidth);
      if (!point) throw new Unanswered();
      return point;
    }
    return outlineOf(farthest, 1e-7 * size);
  }

  if ([...nu, ...xi].every(Number.isFinite)) {
    const outline = outlineWithin(Infinity);
    const shape = outline.length === 1 ? 'point' : outline.length === 2 ? 'segment' : 'polygon';
    return { shape, nu, xi, vertices: outline, reach: ROOM * size, outline };
  }
  const far = outlineWithin(HORIZON * size);
  const vertices = far.filter((point) => sizeOf([point]) < 0.999 * HORIZON * size);
  const reach = ROOM * ROOM * orOne(sizeOf([nu, xi, ...vertices, ...marks]));
  const shape = far.length > 2 ? 'unbounded' : vertices.length > 0 ? 'ray' : 'line';
  return { shape, nu, xi, vertices, reach, outline: outlineWithin(reach) };
}
