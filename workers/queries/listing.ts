import { entriesAt, pairValues } from '../../src/analysis/plane/listing.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

export const entries = async ({ problem }: QueryContext, x: Vector) => entriesAt(await problem(), x);

export async function pairs(context: QueryContext, points: readonly Vector[]) {
  const problem = await context.problem();
  return points.map((x) => pairValues(problem, x));
}
