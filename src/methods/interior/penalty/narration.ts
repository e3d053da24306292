import { liftedForm } from '../../../model/forms/lifted.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Step } from '../../steps.ts';
import type { BarrierProblem, Reading } from './barrier.ts';

const SENTENCES = {
  start:
    'The start is moved inside its bounds. We minimise the objective plus π = {penalty} times the products, behind a barrier of weight μ = {mu}.',
  startWithoutPenalty:
    'The start is moved inside its bounds. The pairs are written as G·H ≤ 0, which leaves no interior, behind a barrier of weight μ = {mu}.',
  step: 'A Newton step of length {length} on the barrier problem. The products add up to {products}.',
  shiftedStep:
    'The barrier problem curves downwards here, so {shift} is added to its Hessian. After a step of length {length} the products add up to {products}.',
  restoring: 'The Newton steps are blocked, so this one only lowers the violation of the constraints, to {primal}.',
  raisedAfterStep:
    'The pairs are off by {gap}, more than μ^γ = {allowed}, and the products have not fallen below {wanted}. So π rises at once, to {penalty}.',
  raisedAfterSolve:
    'The barrier problem is solved, but the pairs are off by {gap}, more than μ^γ = {allowed}. So π rises to {penalty}.',
  solved: 'The barrier problem for μ = {mu} is solved, with the pairs off by {gap}. Next, μ falls to {nextMu}.',
  diverged: 'The iterates have run off, with the products at {products}, before the barrier problem was solved.',
  end: 'The point is stationary for the penalty problem, and the pairs hold to {gap}. By its multipliers, the pairs with a positive side need no more than π* = {threshold}.',
  endWithoutPenalty: 'The point is stationary for the NLP, and the pairs hold to {gap}.',
} as const;

type Event = keyof typeof SENTENCES;

const PHASES: Readonly<Partial<Record<Event, string>>> = {
  step: 'Newton step',
  shiftedStep: 'Newton step',
  restoring: 'restoration',
};

export function stepOf(
  event: Event,
  problem: Problem,
  barrier: BarrierProblem,
  at: Reading,
  more: Step['values'],
): Step {
  const { mu, penalty } = barrier;
  const { products, gap, dual, centrality, primal } = at;
  const isUpdate = event === 'solved' || event.startsWith('raised');
  return {
    kind: isUpdate ? 'parameter' : 'iterate',
    phase:
      PHASES[event] ??
      (event === 'solved' ? 'lower μ' : isUpdate ? 'raise π' : event.startsWith('start') ? 'start' : 'end'),
    say: SENTENCES[event],
    values: { mu, ...(penalty > 0 && { penalty }), products, gap, dual, centrality, primal, ...more },
    watch: ['products', 'wanted', 'gap', 'allowed'],
    x: isUpdate ? undefined : liftedForm(problem).restore(at.x),
    fallback: event === 'restoring',
    multipliers: multipliersOf(problem, at),
    productPenalty: penalty > 0 ? penalty : undefined,
  };
}

/** Of a pair with two bounds, those of the nearer bound. */
function multipliersOf(problem: Problem, { x, sigma }: Reading): Step['multipliers'] {
  const [nu, xi, nearest] = [0, 0, Infinity].map((value) => new Float64Array(problem.pairs.length).fill(value));
  liftedForm(problem).slack.pairs.forEach(({ first, pair }, k) => {
    if (x[first] < nearest[pair]) [nearest[pair], nu[pair], xi[pair]] = [x[first], ...sigma[k]];
  });
  return { nu, xi };
}

/** A side above this is positive in the limit. */
const POSITIVE = 1e-4;

/** pi* of (4.4). */
export function thresholdOf(problem: Problem, { x, sigma }: Reading): number {
  const needed = (multiplier: number, partner: number) => (partner > POSITIVE ? -multiplier / partner : 0);
  return liftedForm(problem).slack.pairs.reduce(
    (most, { first, second }, k) => Math.max(most, needed(sigma[k][0], x[second]), needed(sigma[k][1], x[first])),
    0,
  );
}
