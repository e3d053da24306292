import { COPOSITIVE_TOLERANCE } from '../../../analysis/questions/judge-copositivity.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import { barycentre, ontoSimplex } from '../../../model/questions/simplex.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { allFinite, type Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { exhibitsIf } from '../exhibits.ts';
import { recognised } from '../shared/recognised.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import { searchSupports } from '../shared/support-search.ts';
import { lowerBounds } from './lower-bounds.ts';
import type { StqpOptions } from './method.ts';
import { phaseOne, phaseTwo, type Reply } from './phases.ts';

/** Phase 2 has n^2 / 2 columns. Beyond this order Phase 1, which is also complete, takes its nodes too. */
const LARGEST_RELAXED = 100;

export function* runStqp(problem: Problem, options: StqpOptions, context: Context): Steps {
  const { Q, scales } = recognised(standardQpOf(problem));
  const n = Q.length;
  const sense = senseFactor(problem);
  const inModel = (y: Vector) => y.map((entry, j) => entry * scales[j]);
  const diagonal = dense.vectorFrom(n, (i) => Q[i][i]);
  const vertex = seededRandom(1)
    .shuffled(dense.range(n))
    .reduce((a, b) => (diagonal[b] < diagonal[a] ? b : a));
  // In copositivity mode only the sign matters, and a value within `zero` of 0 has none.
  const zero =
    problem.question?.class === 'copositivity'
      ? COPOSITIVE_TOLERANCE * Math.min(1, ...diagonal.filter((entry) => entry > 0))
      : undefined;

  let best = { y: dense.unitVector(n, vertex), value: Infinity };
  let lowest = { y: best.y, value: Math.min(...Q.map(dense.leastEntry)) };
  const bounds = () => ({
    incumbent: best.value < Infinity ? sense * best.value : undefined,
    bound: sense * lowest.value,
  });
  function* arriveAt(y: Vector, phase: string, say: string, values?: Step['values']): Steps<void> {
    const value = dense.quadraticForm(Q, y);
    if (value < best.value) best = { y, value };
    yield { kind: 'iterate', phase, say, values: { value: sense * value, ...values }, x: inModel(y), bounds: bounds() };
  }
  function ending(stop: Outcome['stop'], bound: number, message?: string): Outcome {
    const copositive = zero === undefined || bound < -zero ? undefined : bound > zero ? 'strictly' : 'weakly';
    return { stop, x: inModel(best.y), bound: sense * Math.min(bound, best.value), copositive, message };
  }

  if (lowest.value === diagonal[vertex]) {
    yield* arriveAt(
      best.y,
      'bounds',
      'The least entry of the matrix is on its diagonal, so that vertex is optimal, with value {value}.',
    );
    return ending('converged', lowest.value);
  }
  for (const { kind, value, y, A, H } of lowerBounds(Q, options.margin, context)) {
    if (value > lowest.value) lowest = { y, value };
    const exhibits = exhibitsIf(n, () => [{ kind: 'matrices', title: 'A convex A below H', matrices: { A, H } }]);
    yield {
      kind: 'bound',
      phase: 'bounds',
      say: 'The {minorant} bound is {bound}.',
      values: { minorant: kind, bound: sense * value },
      bounds: bounds(),
      exhibits,
    };
  }
  const given = ontoSimplex(context.start.map((entry, j) => entry / scales[j]));
  const starts =
    options.starts === 'given'
      ? { 'the start': allFinite(given) ? given : barycentre(n) }
      : { 'the best vertex': best.y, 'the barycentre': barycentre(n), "the bound's minimiser": lowest.y };
  for (const [start, y] of Object.entries(starts))
    yield* arriveAt(
      descendOnSimplex(Q, y),
      'local starts',
      'Descent from {start} ends at a stationary point of value {value}.',
      { start },
    );
  const isClosed = () => best.value - lowest.value <= Math.min(TOLERANCE.gap, zero ?? 1);
  const isSettled = () => isClosed() || (zero !== undefined && (lowest.value >= -zero || best.value < -zero));
  for (const y of options.starts === 'search' && !isSettled() ? searchSupports(Q, 20 * n * n, context.clock) : []) {
    if (dense.quadraticForm(Q, y) < best.value - 1e-12)
      yield* arriveAt(y, 'local starts', 'A search over faces reaches {value}.');
    else yield;
  }

  // M = Q + shift E is strictly copositive, with values of at least l on the simplex.
  const size = dense.largestEntry(Q);
  const eta = size >= 0.1 && size <= 1e4 ? 1 : size;
  const shift = lowest.value > 1e-3 * eta ? 0 : eta - lowest.value;
  const l = lowest.value + shift;
  let inPhaseOne = options.phaseOne > 0 || n > LARGEST_RELAXED;
  while (!isSettled()) {
    const delta = options.alpha * Math.max(Math.min(1, eta), best.value + shift);
    // A certificate within delta would not settle a sign, so copositivity mode aims just below 0.
    const target = Math.max(best.value - delta, zero === undefined ? -Infinity : -zero);
    const within = `No point is better than this one by more than δ = ${Number((best.value - target).toPrecision(3))}.`;
    if (target <= lowest.value) return ending('converged', lowest.value, within);
    context.count('iterations');
    yield {
      kind: 'parameter',
      phase: 'target',
      say: 'Look for a stationary point of value {target} or better.',
      values: { target: sense * target, delta: best.value - target },
    };

    const u = target + shift;
    const round = { M: dense.mapEntries(Q, (entry) => (entry + shift) / u), s: u / l, inModel };
    const limit = options.phaseOne + (n > LARGEST_RELAXED ? options.phaseTwo : 0);
    let reply: Reply = inPhaseOne ? yield* phaseOne(round, { ...options, phaseOne: limit }, context) : 'open';
    if (reply === 'open' && n <= LARGEST_RELAXED && options.phaseTwo > 0 && !context.clock.expired()) {
      if (inPhaseOne)
        yield {
          kind: 'parameter',
          phase: 'Phase 2',
          say: 'Phase 1 has used up its nodes. Phase 2 takes over for good.',
        };
      inPhaseOne = false;
      reply = yield* phaseTwo(round, options, context);
    }
    if (reply === 'open')
      return ending(
        context.clock.expired() ? 'time-limit' : 'iteration-limit',
        lowest.value,
        'The point is not certified.',
      );
    if (reply === 'none') {
      lowest = { ...lowest, value: target };
      const say = 'The tree is exhausted: no point has the value {target} or better.';
      yield {
        kind: 'bound',
        phase: 'certificate',
        say,
        values: { target: sense * target, delta: best.value - target },
        bounds: bounds(),
      };
      return ending('converged', target, within);
    }
    const before = best.value;
    yield* arriveAt(reply, 'staircase', 'The new stationary point has the value {value}.');
    if (best.value >= before) return ending('stalled', lowest.value, 'The point is not certified.');
  }
  return ending('converged', lowest.value);
}
