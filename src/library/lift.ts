import { loadEngines } from '../engines/linear/load.ts';
import type { NamedPoint } from '../formats/document.ts';
import { namedPoint, vectorOf } from '../formats/point.ts';
import { recessionHypothesis, signHypothesis, type Hypothesis } from '../methods/matrix/lifting/hypotheses.ts';
import { copositiveDual, liftingOf, type RowForm } from '../methods/matrix/lifting/lifting.ts';
import { orthantProgram } from '../methods/matrix/lifting/orthant-program.ts';
import { liftingRefusal } from '../methods/matrix/lifting/refusal.ts';
import { tensorAt, type Tensor } from '../methods/matrix/lifting/tensor.ts';
import { withoutFreeVariables } from '../methods/matrix/shared/standard-form.ts';
import { BiactiveError } from '../model/errors.ts';
import type { Problem } from '../model/problem.ts';
import { countdown } from '../numerics/clock.ts';
import type { Matrix } from '../numerics/dense/matrix.ts';
import { drive } from './drive.ts';

export interface LiftRequest {
  /** How a linear row is stated at degree 2. */
  readonly rows?: RowForm;
  /** A point of the model at which to evaluate every tensor. */
  readonly at?: NamedPoint;
  /** In seconds. A hypothesis that is not decided by then is `unknown`. */
  readonly timeLimit?: number;
}

export interface HypothesisReport extends Pick<Hypothesis, 'state' | 'reason'> {
  /** The point, or the direction, that violates it. */
  readonly witness?: NamedPoint;
}

interface Lifted {
  readonly tensor: Tensor;
  /** Its inner product with the lifted point `at`. */
  readonly valueAt?: number;
}

/** inf <objective, Y> with <tensor, Y> = value for each row, where Y is a sum of powers of vectors u >= 0. */
export interface Lift {
  readonly degree: number;
  /** What each entry of u stands for. The first is the constant 1. */
  readonly coordinates: readonly string[];
  /** Of the model's objective, negated if that is maximised. */
  readonly objective: Lifted;
  readonly rows: readonly (Lifted & { readonly name: string; readonly value: number })[];
  readonly hypotheses: { readonly sign: HypothesisReport; readonly recession: HypothesisReport };
  /** Whether the lifting is proved to have the model's optimal value. */
  readonly exact: boolean;
  readonly sentence: string;
  /** At degree 2, the dual as a question for `copositive-sip`. */
  readonly dual?: {
    readonly class: 'copositive program';
    readonly C: number[][];
    readonly A: number[][][];
    readonly b: number[];
  };
}

const LARGEST_DUAL = 60;

/** The completely positive reformulation of a polynomial model (Xia 2019, Theorem 1.4.2), with its hypotheses checked. */
export async function lift(
  problem: Problem,
  { rows = 'moments', at, timeLimit = 20 }: LiftRequest = {},
): Promise<Lift> {
  const refusal = liftingRefusal(problem);
  if (refusal) throw new BiactiveError('unsupported', refusal);
  const engines = await loadEngines({ highs: problem.variables.length > 8 });
  const tools = { engines, clock: countdown(timeLimit), count: () => undefined };
  const program = orthantProgram(problem, (polyhedron) => withoutFreeVariables(polyhedron, tools));
  const lifting = liftingOf(program, rows);

  const reported = ({ witness, ...rest }: Hypothesis, inModel: typeof program.pointAt): HypothesisReport =>
    witness ? { ...rest, witness: namedPoint(problem, inModel(witness)) } : rest;
  const sign = reported(await drive(signHypothesis(program, tools)), program.pointAt);
  const recession = reported(await drive(recessionHypothesis(program, tools)), program.directionOf);
  const exact = sign.state === 'proved' && recession.state === 'proved';

  const u = at && Float64Array.from([1, ...program.coordinatesOf(vectorOf(problem, at))]);
  const lifted = (tensor: Tensor): Lifted => (u ? { tensor, valueAt: tensorAt(tensor, u) } : { tensor });
  const dual = program.degree === 2 && program.size < LARGEST_DUAL ? copositiveDual(lifting, program.size) : undefined;
  const plain = (X: Matrix) => X.map((row) => [...row]);
  return {
    degree: program.degree,
    coordinates: ['1', ...program.names],
    objective: lifted(lifting.objective),
    rows: lifting.rows.map(({ name, tensor, value }) => ({ name, value, ...lifted(tensor) })),
    hypotheses: { sign, recession },
    exact,
    sentence: exact
      ? 'The lifting is exact: it is convex, and has the same optimal value as the model. Its mean point may be a mixture of solutions.'
      : 'The lifting is not proved to be exact: its value is a bound, which may be weak.',
    ...(dual && { dual: { class: dual.class, C: plain(dual.C), A: dual.A.map(plain), b: [...dual.b] } }),
  };
}
