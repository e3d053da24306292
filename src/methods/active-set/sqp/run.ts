import { splitForm } from '../../../model/forms/split.ts';
import type { Problem } from '../../../model/problem.ts';
import { quadraticForm } from '../../../numerics/dense/matrix.ts';
import { seededRandom, type Random } from '../../../numerics/random.ts';
import { addScaled, filled, normInf, type Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { DampedBfgs } from '../../shared/bfgs.ts';
import { Divergence } from '../../shared/divergence.ts';
import { startStep } from '../../shared/start.ts';
import { Elastic } from './elastic.ts';
import type { SqpOptions } from './method.ts';
import { meritCurves, pathOf } from './narration.ts';
import { Polygon, raiseWeights } from './polygon.ts';
import { Rows, type Linearisation } from './rows.ts';
import { Subproblem, type Ending, type Vertex } from './subproblem.ts';

const RHO = { factor: 10, most: 1e14 };
/** xi, the share of the promised fall that a step must achieve. */
const SUFFICIENT = 0.1;
/** Section 4.1 allows any first choice of sides in the biactive pairs. So many are tried before giving up. */
const SPLITTINGS = 8;
const HALVINGS = 40;
/** For so many iterations that pass the paper's test, we wait for the step itself to vanish. */
const PATIENCE = 40;

/** Algorithm 5.1 of Benko and Gfrerer 2016. */
export function* run(problem: Problem, options: SqpOptions, context: Context): Steps {
  const form = splitForm(problem);
  const method = new Sqp(new Rows(form), options, context);
  let at = method.rows.linearise(form.lift(context.start));
  if (!at) return { stop: 'failed', message: 'The model or a gradient is undefined at the start. Start elsewhere.' };
  const divergence = new Divergence(problem, context);
  yield startStep(context);
  for (let k = 0, passed = 0; k < options.iterations; k++) {
    const x = form.restore(at.x);
    const ending: Ending = yield* method.solveSubproblem(at);
    if (ending.exit !== 'solved') return yield* errorExit(ending, method.rows, x, context);

    const last: Vertex = ending.vertices[ending.vertices.length - 1];
    const isSmall = method.passesTest(at, last);
    const hasVanished = normInf(last.s) <= 10 * options.tolerance;
    const next: Linearisation | undefined =
      isSmall && (hasVanished || ++passed > PATIENCE) ? undefined : yield* method.search(at, ending.vertices);
    if (!next && !isSmall)
      return { stop: 'stalled', x, message: 'No point of the polygonal line lowers the merit function.' };
    if (!next) {
      yield {
        kind: 'iterate',
        phase: 'end',
        say: 'The point is feasible and the subproblem offers no step worth taking, so the method stops.',
      };
      return { stop: 'converged', x };
    }
    const escape = divergence.check(form.restore(next.x));
    if (escape) return escape;
    method.updateHessian(at, next, last.multipliers);
    at = next;
  }
  return { stop: 'iteration-limit', x: form.restore(at.x) };
}

function* errorExit(ending: Ending, { names }: Rows, x: Vector, { clock }: Context): Steps {
  if (clock.expired()) return { stop: 'time-limit', x };
  let outcome: Outcome = {
    stop: 'stalled',
    x,
    message: 'The subproblem used up its pivots, or its price on the violation.',
  };
  if (ending.exit === 'no working set') {
    const message = `There is no working set: the gradient of ${names[ending.row]} depends on those of the other rows that must be held. Skipping dependent rows gets past this.`;
    outcome = { stop: 'failed', x, message };
  } else if (ending.exit === 'degenerate') {
    const message = 'The subproblem is degenerate: no step lowers the linearised violation enough.';
    outcome = { stop: 'failed', x, infeasible: 'locally', message };
  }
  yield { kind: 'iterate', phase: 'end', say: '{reason}', values: { reason: outcome.message ?? '' } };
  return outcome;
}

class Sqp {
  private readonly hessian: DampedBfgs;
  private readonly sigma: Vector;
  private readonly random: Random;
  private rho: number;

  constructor(
    readonly rows: Rows,
    private readonly options: SqpOptions,
    private readonly context: Context,
  ) {
    this.hessian = new DampedBfgs(rows.form.size);
    this.sigma = filled(rows.count, options.sigma);
    this.random = seededRandom(options.seed);
    this.rho = options.rho;
  }

  *solveSubproblem(at: Linearisation): Steps<Ending> {
    this.context.count('iterations');
    for (let splittings = 0; ;) {
      const holdsH = () => splittings > 0 && (splittings === 1 || this.random.uniform() < 0.5);
      const elastic = new Elastic(this.rows, at, this.hessian.matrix, this.rho, holdsH);
      const ending = yield* new Subproblem(elastic, this.random, this.context).solve(this.options);
      if (ending.exit === 'degenerate' && ++splittings < Math.min(2 ** elastic.biactive, SPLITTINGS)) {
        const say =
          'This working set is degenerate. The subproblem starts again, holding other sides of the biactive pairs.';
        yield { kind: 'parameter', phase: 'restart', say };
        continue;
      }
      if (ending.exit !== 'restart' || this.rho >= RHO.most) return ending;
      this.rho *= RHO.factor;
      const say =
        'Leaving the constraints violated is too cheap: the subproblem starts again with the price ρ = {rho}.';
      yield { kind: 'parameter', phase: 'restart', say, values: { rho: this.rho } };
    }
  }

  /** Remark 5.1. */
  passesTest({ values }: Linearisation, { s, multipliers }: Vertex): boolean {
    const { rows, options } = this;
    const scale = 1 + Math.abs(values[rows.count]);
    const slackness = multipliers.subarray(0, -1).reduce((total, value, i) => total + Math.abs(value * values[i]), 0);
    return (
      rows.violation(values) <= options.tolerance &&
      quadraticForm(this.hessian.matrix, s) <= 100 * options.tolerance ** 2 * scale &&
      slackness <= options.tolerance * scale
    );
  }

  /** Halves the arc length along the polygonal line until the merit function of that piece has fallen enough. */
  *search(at: Linearisation, vertices: readonly Vertex[]): Steps<Linearisation | undefined> {
    const { rows, sigma } = this;
    raiseWeights(sigma, rows, vertices);
    const polygon = new Polygon(rows, at, vertices, sigma, this.hessian.matrix);
    for (let trials = 1, gamma = 1; trials <= HALVINGS; trials++, gamma /= 2) {
      const { x, change, promised } = polygon.sample(gamma);
      if (trials > 1 && -promised <= polygon.noise) break;
      this.context.count('trials');
      const next = change <= SUFFICIENT * promised + polygon.noise ? rows.linearise(x) : undefined;
      if (!next) continue;
      if (x.every((value, j) => value === at.x[j])) break;
      const line = vertices.length > 1 ? 'The line runs over {pieces} pieces.' : 'The line stays on one piece.';
      const taken =
        trials === 1 ? 'We go to its end' : 'Its end is no good, so we go only the share {gamma} of its length';
      yield {
        kind: 'iterate',
        phase: 'line search',
        x: rows.form.restore(x),
        say: `${line} ${taken}, where the merit function changes by {change}; the model promised {promised}.`,
        values: { pieces: vertices.length, gamma, trials, change, promised, sigma: normInf(sigma) },
        path: pathOf(rows, at, vertices),
        curves: meritCurves(rows, polygon, SUFFICIENT, gamma),
      };
      return next;
    }
    return undefined;
  }

  updateHessian(from: Linearisation, to: Linearisation, multipliers: Vector): void {
    const [before, after] = [from, to].map((at) => this.rows.lagrangianGradient(at, multipliers));
    this.hessian.update(addScaled(to.x, -1, from.x), addScaled(after, -1, before));
  }
}
