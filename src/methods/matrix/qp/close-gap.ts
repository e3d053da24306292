import { exactMinimum, inProportion, LARGEST_EXACT_ORDER } from '../../../analysis/questions/exact-form.ts';
import { simplexMinimum } from '../../../analysis/questions/simplex-minimum.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import type { Clock, Work } from '../../../numerics/clock.ts';
import { largestEntry, quadraticForm, type Matrix } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';

const MOST_FACES = 1e6;

/** Where large entries leave the MILP's bound on a standard QP short of its point, the faces of the simplex decide. */
export function* closeGap(problem: Problem, found: Outcome, { clock }: Context): Steps {
  const simplex = standardQpOf(problem);
  if (!simplex || clock.expired()) return found;
  const { Q, scales } = simplex;
  const { x: given, bound: known = -Infinity } = found;
  const reached = given
    ? quadraticForm(
        Q,
        given.map((entry, j) => entry / scales[j]),
      )
    : NaN;
  if (reached - known <= TOLERANCE.gap * (1 + Math.abs(reached))) return found;

  const least = yield* leastOverFaces(Q, clock);
  if (!least || least.bound <= known) return found;
  const [x, sense] = [least.y.map((entry, j) => entry * scales[j]), senseFactor(problem)];
  const bounds = { incumbent: sense * quadraticForm(Q, least.y), bound: sense * least.bound };
  const say = "Rounding leaves the MILP's bound short. A search of the simplex's faces gives the bound {bound}.";
  yield { kind: 'iterate', phase: 'faces', say, values: { bound: bounds.bound }, x, bounds };
  return { stop: 'converged', x, bound: least.bound };
}

function* leastOverFaces(Q: Matrix, clock: Clock): Work<{ y: Vector; bound: number } | undefined> {
  if (Q.length <= LARGEST_EXACT_ORDER) {
    const { x, value } = yield* exactMinimum(Q);
    return { y: inProportion(x), bound: value };
  }
  const { x, value, complete } = yield* simplexMinimum(Q, { clock, nodeLimit: MOST_FACES });
  return complete ? { y: x, bound: value - 1e-13 * largestEntry(Q) } : undefined;
}
