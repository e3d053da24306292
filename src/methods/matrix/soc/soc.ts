import { eigenResidual, isEigenpair } from '../../../analysis/questions/eigen-residual.ts';
import type { Problem } from '../../../model/problem.ts';
import { axesOf, blocksOf } from '../../../model/questions/cones.ts';
import { conesOf, eigenpairAt, pointOf, rayleigh, type EigenQuestion } from '../../../model/questions/pencil.ts';
import type { SocEicp } from '../../../model/questions/question.ts';
import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { isSymmetric, largestEntry, mapEntries, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { seededRandom, type Random } from '../../../numerics/random.ts';
import { addScaled, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps, Stop } from '../../method.ts';
import { nlp } from '../../shared/nlp.ts';
import { eigenEquations, packed, polished, unpacked, wellScaled } from '../shared/eigen-equations.ts';
import { newton, type NewtonSettings } from '../shared/newton.ts';
import { recognised } from '../shared/recognised.ts';
import type { SocOptions } from './method.ts';
import { columnsFor, gapProgram, liftedStart, rayleighProgram } from './programs.ts';
import { enumerateBoxes, type Finisher } from './tree.ts';

/** A residual from which polishing is only a matter of digits. */
const NEAR = 1e-3;

export function* runSoc({ question: asked }: Problem, options: SocOptions, context: Context): Steps {
  const question = recognised((asked?.class === 'SOCEiCP' || asked?.class === 'EiCP') && asked);
  const { scaled, unit } = wellScaled(onCones(question));
  const finisher = finisherFor(question, scaled, unit, context);
  const axes = axesOf(scaled.cones);
  const given = context.start.slice(0, axes.length);
  const height = dot(axes, given);
  const start = height > 0 ? given.map((entry) => entry / height) : axes.map((entry) => entry / scaled.cones.length);

  const { stop, x = start } = yield* search(scaled, start, options, finisher, context);
  if (stop !== 'converged') return { stop: context.clock.expired() ? 'time-limit' : stop, x: finisher.inModel(x) };
  const point = yield* polished(question, x, context);
  return { stop: isEigenpair(question, eigenpairAt(point)) ? stop : 'stalled', x: point };
}

/** The problem on the orthant has the opposite sign. */
const onCones = (question: EigenQuestion): SocEicp =>
  question.class === 'SOCEiCP'
    ? question
    : { class: 'SOCEiCP', A: mapEntries(question.A, (entry) => -entry), B: question.B, cones: conesOf(question) };

function* search(
  question: SocEicp,
  start: Vector,
  options: SocOptions,
  finisher: Finisher,
  context: Context,
): Steps<{ stop: Stop; x?: Vector }> {
  const { mode } = options;
  if (largestEntry(question.A) === 0)
    return { stop: 'converged', x: axesOf(question.cones).map((entry) => entry / question.cones.length) };
  if (mode === 'hybrid' || mode === 'enumerative')
    return yield* enumerateBoxes(question, start, options, finisher, context);
  const lifted = liftedStart(question, start);
  if (mode === 'newton') {
    const x = yield* finisher.byNewton(lifted);
    return { stop: x ? 'converged' : 'failed', x };
  }

  const program = mode === 'nlp1' ? rayleighProgram(question) : gapProgram(question);
  const found = yield* nlp(program, { x: lifted.slice(0, program.lower.length) }, context);
  const x = found.x.slice(0, start.length);
  const step = { kind: 'iterate', phase: mode.toUpperCase(), x: finisher.inModel(x) } as const;
  if (mode === 'nlp1') {
    yield {
      ...step,
      say: 'A local solve takes the Rayleigh quotient to {quotient}.',
      values: { quotient: step.x[start.length] },
    };
  } else {
    const say =
      "A local solve leaves a gap of {gap}. It is a solution exactly if the multipliers of e'x = 1 and e'y = λ vanish: they are {first} and {second}.";
    yield { ...step, say, values: { gap: found.objective, first: found.rowDuals[1], second: found.rowDuals[2] } };
  }
  return { stop: finisher.isNear(x) ? 'converged' : 'stalled', x };
}

function finisherFor(question: EigenQuestion, scaled: SocEicp, unit: number, context: Context): Finisher {
  const n = scaled.A.length;
  const at = columnsFor(n);
  const eigenvalueOf = (own: number) => (question.class === 'EiCP' ? -unit : unit) * own;
  function show(point: Vector) {
    const { x, w, lambda: own } = unpacked(point);
    const lambda = eigenvalueOf(own);
    const regions = blocksOf(scaled.cones).map(({ from, to }) => regionOf(addScaled(x, -1, w).subarray(from, to)));
    return {
      x: pointOf({ x, lambda }),
      values: { lambda, ...(regions.length <= 6 && { regions: regions.join('; ') }) },
    };
  }
  function* byNewton(point: Vector, settings: Partial<NewtonSettings> = {}): Steps<Vector | undefined> {
    const start = packed(point.slice(at.w, at.w + n), { x: point.slice(0, n), lambda: point[at.lambda] });
    const found = yield* newton(
      { ...eigenEquations(scaled), show },
      start,
      { tolerance: 1e-6, singular: 'stop', ...settings },
      context,
    );
    return found && unpacked(found).x;
  }
  const random = seededRandom(1);
  const symmetric = isSymmetric(scaled.A) && isSymmetric(scaled.B);
  return {
    inModel: (x) => pointOf({ x, lambda: rayleigh(question, x) }),
    isNear: (x) => eigenResidual(scaled, { x, lambda: rayleigh(scaled, x) }) <= NEAR,
    eigenvalueOf,
    byNewton,
    *fromAnywhere() {
      const drawn = pointOnCones(scaled.cones, random);
      const x = symmetric
        ? (yield* nlp(rayleighProgram(scaled), { x: drawn }, context, { iterationLimit: 200 })).x
        : drawn;
      return yield* byNewton(liftedStart(scaled, x), { limit: 30 });
    },
  };
}

/** Inside each cone, near its boundary, with axes that sum to 1. */
function pointOnCones(sizes: readonly number[], random: Random): Vector {
  const heights = ontoSimplex(Float64Array.from(sizes, () => random.uniform() ** 2));
  const blocks = sizes.flatMap((size, k) => {
    const rest = vectorFrom(size - 1, random.normal);
    return [heights[k], ...rest.map((entry) => (0.9 * heights[k] * entry) / norm2(rest))];
  });
  return Float64Array.from(blocks);
}

/** What Newton's method assumes of one cone, from s = x - w. */
function regionOf(s: Vector): string {
  const radius = norm2(s.subarray(1));
  return s[0] <= -radius ? 'x = 0' : s[0] >= radius ? 'w = 0' : 'both on the boundary';
}
