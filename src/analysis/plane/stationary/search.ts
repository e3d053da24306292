import { isSolved } from '../../../engines/nlp/nlp.ts';
import { solveNlp } from '../../../engines/nlp/solve.ts';
import { objectiveWeights } from '../../../model/pieces.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Work } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import { cornerFaces } from '../drawn-pieces.ts';
import { regionOf, type Face } from '../region.ts';
import type { Effort, Survey } from '../survey.ts';

const MOST_FACES = 80;
const SCATTERED_STARTS = 3;

/**
 * Candidates for any model: the lowest and the highest points that an NLP solver finds on each piece and each of its
 * corners. Corners come first, since a solver that creeps towards one stops a little short of it.
 */
export function* searchFaces(problem: Problem, { pieces }: Survey, { clock }: Effort): Work<Vector[]> {
  const faces = new Map<Face, Vector>(pieces.map(({ piece, points }) => [piece, points[0]]));
  const random = seededRandom(1);
  const found: Vector[] = [];
  for (const [face, first] of faces) {
    const region = regionOf(problem, face);
    const scattered = () => first.map((value) => value + (1 + normInf(first)) * random.normal());
    let member: Vector | undefined;
    for (const x of [first, ...Array.from({ length: SCATTERED_STARTS }, scattered)]) {
      for (const sign of clock.expired() ? [] : [1, -1]) {
        const weights = objectiveWeights(region.functions.count).map((weight) => sign * weight);
        const result = yield* solveNlp({ ...region, weights }, { x }, { clock, iterationLimit: 60, tolerance: 1e-11 });
        if (result.violation > TOLERANCE.feasibility) continue;
        member ??= result.x;
        if (isSolved(result)) found.push(result.x.map((value) => (Math.abs(value) < 1e-9 ? 0 : value)));
      }
      if (!member) break;
    }
    if (member && faces.size < MOST_FACES)
      for (const corner of cornerFaces(problem, face)) faces.set(corner.face, member);
  }
  return found.reverse();
}
