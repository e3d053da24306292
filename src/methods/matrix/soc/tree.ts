import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { blocksOf } from '../../../model/questions/cones.ts';
import type { SocEicp } from '../../../model/questions/question.ts';
import type { Work } from '../../../numerics/clock.ts';
import { argmin, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { clamped, filled, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps, Stop } from '../../method.ts';
import { nlp } from '../../shared/nlp.ts';
import { atLeast, linearProgram, termsFrom, type Row } from '../../shared/rows.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { exhibitsIf } from '../exhibits.ts';
import { rootBox } from './bounds.ts';
import type { SocOptions } from './method.ts';
import { columnsFor, liftedStart, rltProgram, rltRows, type Box } from './programs.ts';

/** A box with a stationary point of NLP3 in it, or with none if it is proved empty. */
export interface SolvedBox extends Box {
  readonly point?: Vector;
  readonly objective: number;
  /** The split that made it. */
  readonly label?: string;
}

export interface Finisher {
  /** The model's point for x. */
  inModel(x: Vector): Vector;
  /** The model's eigenvalue for one of the scaled problem on cones. */
  eigenvalueOf(own: number): number;
  /** An eigenvector near the node's point, if Newton's method finds one. */
  byNewton(point: Vector): Steps<Vector | undefined>;
  /** The same from a seeded point of the cones. */
  fromAnywhere(): Steps<Vector | undefined>;
  isNear(x: Vector): boolean;
}

export function* enumerateBoxes(
  question: SocEicp,
  start: Vector,
  options: SocOptions,
  finisher: Finisher,
  context: Context,
): Steps<{ stop: Stop; x?: Vector }> {
  const n = question.A.length;
  const at = columnsFor(n);
  const whole = yield* rootBox(question, context);
  const ends = [whole.lower, whole.upper].map((limits) => finisher.eigenvalueOf(limits[at.lambda]));
  const values = { least: Math.min(...ends), most: Math.max(...ends), eta: whole.eta };
  yield {
    kind: 'bound',
    phase: 'bounds',
    say: "Every eigenvalue lies between {least} and {most}, by an LP and the least x'Bx.",
    values,
  };
  const width = (j: number) => whole.upper[j] - whole.lower[j] || 1;
  let [solution, latest]: (Vector | undefined)[] = [];

  function* expand({ id, parent, state: box }: TreeNode<SolvedBox>): Steps<Expansion<SolvedBox>> {
    const { point, lower, upper, objective, label } = box;
    const step = (fate: NodeMark['fate'], say: string, own?: Step['values']): Step => ({
      kind: 'node',
      phase: 'tree',
      say,
      values: own,
      node: { id, parent, fate, label },
      x: point && finisher.inModel(point.slice(0, n)),
      exhibits: exhibitsIf(n, () => [{ kind: 'box', lower: lower.slice(0, n), upper: upper.slice(0, n) }]),
    });
    context.count('nodes');
    if (!point) {
      yield step('infeasible', 'An LP shows that this box holds no solution.');
      return { fate: 'closed' };
    }
    const x = (latest = point.slice(0, n));
    const gaps = vectorFrom(n, (j) => {
      const inZ = Math.abs(point[at.z + j] - x[j] * point[at.w + j]) / width(at.w + j);
      return Math.max(inZ, Math.abs(point[at.y + j] - x[j] * point[at.lambda]) / width(at.lambda));
    });
    const j = argmin(gaps.map((gap, k) => (upper[k] - lower[k] > 1e-12 ? -gap : 1)));
    const psi = gaps[j];
    // psi is relative to ranges that can be huge, so it never settles a node alone.
    if (psi <= options.tolerance && finisher.isNear(x)) solution = x;
    else if (options.mode === 'hybrid' && psi < options.handover) solution = yield* finisher.byNewton(point);
    for (let k = 0; !solution && options.mode === 'hybrid' && k < options.scatter; k++)
      solution = yield* finisher.fromAnywhere();
    if (solution) {
      yield {
        ...step('solved', 'A solution is found at this node, where ψ = {psi}.', { objective, psi }),
        x: finisher.inModel(solution),
      };
      return { fate: 'answered' };
    }
    const margin = (upper[j] - lower[j]) / 10;
    const split = x[j] >= lower[j] + margin && x[j] <= upper[j] - margin ? x[j] : (lower[j] + upper[j]) / 2;
    const say = 'The products are off by ψ = {psi}, most in x[{index}]. Split its interval at {split}.';
    yield step('branched', say, { objective, psi, index: j + 1, split });
    const below = yield* solveBox(question, { lower, upper: upper.with(j, split) }, point, options, context);
    const above = yield* solveBox(question, { lower: lower.with(j, split), upper }, point, options, context);
    const children = [below, above].map((child, k) => ({
      ...child,
      label: `x[${j + 1}] ${'≤≥'[k]} ${formatNumber(split, 3)}`,
    }));
    return { fate: 'branched', children };
  }

  const root = yield* solveBox(question, whole, liftedStart(question, start), options, context);
  const priority = ({ objective }: SolvedBox) => objective;
  const { end } = yield* searchTree({
    root,
    order: 'best',
    priority,
    expand,
    nodeLimit: options.nodes,
    clock: context.clock,
  });
  if (solution) return { stop: 'converged', x: solution };
  return { stop: end === 'node-limit' ? 'iteration-limit' : end === 'time-limit' ? end : 'failed', x: latest };
}

export function* solveBox(
  question: SocEicp,
  box: Box,
  from: Vector,
  { perCone }: Pick<SocOptions, 'perCone'>,
  context: Context,
): Work<SolvedBox> {
  const { lower, upper } = box;
  const rows = rltRows(question, box, perCone);
  const program = rltProgram(question, { lower, upper }, rows);
  const local = (x: Vector) => nlp(program, { x: clamped(x, lower, upper) }, context, { iterationLimit: 200 });
  let found = yield* local(from);
  if (found.violation > TOLERANCE.feasibility) {
    // The squared cone rows are not convex functions, so the local solver's failure proves nothing.
    const outer = outerPoint(question, box, rows, context);
    if (outer === 'infeasible') return { lower, upper, objective: -Infinity };
    if (outer) found = yield* local(outer);
  }
  return { lower, upper, point: found.x, objective: found.objective + found.violation };
}

/** A point of the linear rows, drawn towards the cones by tangent cuts. */
function outerPoint(
  { A, cones }: SocEicp,
  box: Box,
  rows: readonly Row[],
  context: Context,
): Vector | 'infeasible' | undefined {
  const at = columnsFor(A.length);
  const all = [...rows];
  for (let round = 0; ; round++) {
    context.count('lps');
    const lp = context.engines.solveLp(linearProgram(filled(at.end, 0), all, box.lower, box.upper), context.clock);
    if (lp.status !== 'optimal') return lp.status === 'infeasible' ? lp.status : undefined;
    const cuts = [at.x, at.w].flatMap((first) =>
      blocksOf(cones).flatMap(({ from, to }) => {
        const [axis, rest] = [first + from, lp.x.subarray(first + from + 1, first + to)];
        const radius = norm2(rest);
        return radius > lp.x[axis] + TOLERANCE.feasibility
          ? [atLeast([[axis, 1], ...termsFrom(axis + 1, rest, -1 / radius)], 0)]
          : [];
      }),
    );
    if (cuts.length === 0 || round === 30) return lp.x;
    all.push(...cuts);
  }
}
