import type { Engines, LpSession } from '../../engines/engines.ts';
import type { LinearProgram } from '../../model/programs.ts';
import type { Clock } from '../../numerics/clock.ts';
import {
  distance,
  distanceToSegment,
  inner,
  leftOf,
  minus,
  placeOf,
  spansOf,
  toUnit,
  unit,
  type Axes,
  type Box,
  type Point,
  type Shape,
  type Vertex,
} from './geometry.ts';
import { hasCrossedBounds, within } from './region.ts';

/** The two shown variables, the part of their plane that is drawn, and the means to draw it. */
export interface Canvas {
  readonly axes: Axes;
  readonly box: Box;
  readonly engines: Engines;
  readonly clock: Clock;
}

/** As a share of the box. */
const COINCIDENT = 1e-9;
const MOST_VERTICES = 200;

export function withSession<T>(engines: Engines, program: LinearProgram, use: (session: LpSession) => T): T {
  const session = engines.openLp(program);
  try {
    return use(session);
  } finally {
    session.dispose();
  }
}

function costAlong(size: number, axes: Axes, direction: Point) {
  const cost = new Float64Array(size);
  const [u, v] = unit(direction);
  [cost[axes[0]], cost[axes[1]]] = [-u, -v];
  return { cost };
}

/**
 * The projection of a polyhedron, cut to the box. Each edge between known vertices is pushed outwards by one LP,
 * until none moves.
 */
export function polygonOf(program: LinearProgram, { axes, box, engines, clock }: Canvas): Shape | undefined {
  const boxed = within(program, axes, box);
  if (hasCrossedBounds(boxed)) return undefined;
  const [width, height] = spansOf(box);
  const inUnit = ({ at }: Vertex) => toUnit(box, at);

  const ring = withSession(engines, boxed, (session) => {
    let found = 0;
    function farthest([s, t]: Point): Vertex | undefined {
      const result = session.solve(costAlong(program.cost.length, axes, [s / width, t / height]), clock);
      return result.status === 'optimal' ? { at: placeOf(result.x, axes), x: result.x } : undefined;
    }
    function beyond(a: Vertex, b: Vertex): Vertex[] {
      const outwards = unit(leftOf(minus(inUnit(a), inUnit(b))));
      const c = found++ < 2 * MOST_VERTICES ? farthest(outwards) : undefined;
      if (!c || inner(outwards, minus(inUnit(c), inUnit(a))) <= COINCIDENT) return [];
      return [...beyond(a, c), c, ...beyond(c, b)];
    }
    // Slanted directions seldom tie along an edge.
    for (const slant of [[0.8, 0.6] as const, [-0.6, 0.8] as const]) {
      const a = farthest(slant);
      const b = a && farthest([-slant[0], -slant[1]]);
      if (!a || !b) return a ? [a] : [];
      if (distance(inUnit(a), inUnit(b)) > COINCIDENT) return [a, ...beyond(a, b), b, ...beyond(b, a)];
      if (slant[0] < 0) return [a];
    }
    return [];
  });

  if (ring.length === 0) return undefined;
  const isCorner = (vertex: Vertex, k: number) =>
    distanceToSegment(
      inUnit(ring[(k + ring.length - 1) % ring.length]),
      inUnit(ring[(k + 1) % ring.length]),
      inUnit(vertex),
    ) > COINCIDENT;
  const corners = ring.length > 2 ? ring.filter(isCorner) : ring;
  const path = corners.length >= 2 ? corners : ring;
  return { kind: path.length === 1 ? 'point' : path.length === 2 ? 'curve' : 'region', paths: [path], exact: true };
}

/** Whether the polyhedron's projection goes on for ever in this direction. */
export function recedes(program: LinearProgram, direction: Point, { axes, engines, clock }: Canvas): boolean {
  return (
    engines.solveLp({ ...program, ...costAlong(program.cost.length, axes, direction) }, clock).status === 'unbounded'
  );
}
