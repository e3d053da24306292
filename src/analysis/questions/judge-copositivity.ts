import { ontoSimplex } from '../../model/questions/simplex.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { largestEntry, leastEntry, mapEntries, quadraticForm, type Matrix } from '../../numerics/dense/matrix.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import type { Claim } from '../claim.ts';
import { exactForm, exactMinimum, inProportion, LARGEST_EXACT_ORDER, wholeWitness } from './exact-form.ts';
import type { CopositivityAnswer, Evidence } from './findings.ts';
import { simplexMinimum } from './simplex-minimum.ts';
import { signWitness, unitDiagonal } from './unit-diagonal.ts';

/** A value of the form this near to 0, at a unit diagonal, counts as 0. */
export const COPOSITIVE_TOLERANCE = TOLERANCE.gap;

/** The most faces that are searched for a counterexample to a method's "copositive". */
const FACES = 20_000;

export interface CopositivityJudgement {
  readonly answer: CopositivityAnswer;
  readonly evidence: Evidence;
  /** The witness, where the check found one and the method did not. */
  readonly x?: Vector;
}

/** "No" needs an exact witness. "Yes" needs a method's complete argument, and then survives a search of our own. */
export function* judgeCopositivity(M: Matrix, claim: Claim, clock?: Clock): Work<CopositivityJudgement> {
  const given = claim.x && wholeWitness(M, claim.x);
  // Rounding a point that is hardly negative can give a far better witness, which then takes its place.
  const isWeak = given && claim.x && !(quadraticForm(M, claim.x) < 1e-3 * quadraticForm(M, inProportion(given)));
  if (given) return isWeak ? refutedAfterAll(M, given) : refuted(M, given);

  const diagonal = Float64Array.from(M, (row, i) => row[i]);
  const touches = leastEntry(diagonal) === 0 || (claim.x !== undefined && vanishesAt(M, ontoSimplex(claim.x)));
  const { believed, tolerance } = beliefOf(M, claim, diagonal);
  if (!believed) {
    const known = touches ? "x'Mx vanishes at some x ≥ 0, to within rounding, so M is not strictly copositive. " : '';
    const sentence = `${known}No x ≥ 0 with x'Mx < 0 was found, and none was ruled out.`;
    return { answer: 'undecided', evidence: { sentence } };
  }

  if (M.length <= LARGEST_EXACT_ORDER) {
    const { sign, fraction, x } = yield* exactMinimum(M);
    if (sign < 0) return refutedAfterAll(M, x);
    const kind = sign > 0 ? 'strictly copositive' : 'copositive, but not strictly';
    const sentence = `M is ${kind}: the least value of x'Mx on the simplex is exactly ${fraction}.`;
    return {
      answer: sign > 0 ? 'strictly-copositive' : 'copositive',
      evidence: { sentence, exact: true, minimum: fraction },
    };
  }

  const least = yield* leastAtUnitDiagonal(M, clock);
  const missed = least.x && wholeWitness(M, least.x);
  if (missed) return refutedAfterAll(M, missed);
  const flat = touches || least.value <= COPOSITIVE_TOLERANCE;
  const evidence = { exact: false, tolerance };
  if (!flat && (believed === 'strictly' || least.complete)) {
    const sentence = `M is strictly copositive, by a complete argument in floating point (tolerance ${formatNumber(tolerance, 2)}).`;
    return { answer: 'strictly-copositive', evidence: { sentence, ...evidence } };
  }
  const strictness = flat ? 'It is not strictly so, to that tolerance.' : 'Whether it is strictly so is left open.';
  const sentence = `M is copositive: x'Mx ≥ −${formatNumber(tolerance, 2)} on the simplex. ${strictness}`;
  return { answer: 'copositive', evidence: { sentence, ...evidence } };
}

function beliefOf(M: Matrix, { copositive, bound = -Infinity }: Claim, diagonal: Vector) {
  if (copositive) return { believed: copositive, tolerance: COPOSITIVE_TOLERANCE * normInf(diagonal) };
  // A general method's bound has an absolute error, in which a small or badly scaled matrix would drown.
  const tolerance = TOLERANCE.gap * Math.max(1, largestEntry(M));
  const telling = M.length <= LARGEST_EXACT_ORDER || diagonal.every((entry) => entry === 0 || entry > 1e3 * tolerance);
  const believed = bound > tolerance ? 'strictly' : bound >= -tolerance && telling ? 'weakly' : undefined;
  return { believed, tolerance };
}

export function vanishesAt(M: Matrix, x: Vector): boolean {
  const size = M.reduce((sum, row, i) => sum + Math.sqrt(Math.max(row[i], 0)) * x[i], 0);
  return quadraticForm(M, x) <= 1e-12 * size ** 2;
}

function* leastAtUnitDiagonal(M: Matrix, clock?: Clock): Work<{ x?: Vector; value: number; complete: boolean }> {
  const bySigns = signWitness(M);
  if (bySigns) return { x: bySigns, value: -Infinity, complete: false };
  const { N, restore } = unitDiagonal(M);
  if (N.length === 0) return { value: 0, complete: true };
  const least = yield* simplexMinimum(N, { clock, nodeLimit: Math.min(FACES, (50 * FACES) / N.length) });
  return { ...least, x: restore(least.x) };
}

function refuted(M: Matrix, whole: bigint[]): CopositivityJudgement {
  const witness = { x: whole.map(String), value: exactForm(M, whole) };
  const listed = `(${witness.x.join(', ')})`;
  const at = listed.length <= 60 ? `x = ${listed}` : 'a vector x ≥ 0 of whole numbers';
  const value =
    witness.value.length <= 20 ? `exactly ${witness.value}` : `about ${formatNumber(Number(witness.value))}`;
  const x = Float64Array.from(whole, Number);
  const slight = -Number(witness.value) < 1e-13 * quadraticForm(mapEntries(M, Math.abs), x);
  const caveat = slight ? ' That is within rounding of 0, so the last digits of the entries decide it.' : '';
  const sentence = `M is not copositive: at ${at}, x'Mx is ${value.replace(/ -/, ' −')}.${caveat}`;
  return { answer: 'not-copositive', evidence: { sentence, witness, exact: true } };
}

const refutedAfterAll = (M: Matrix, whole: bigint[]): CopositivityJudgement => ({
  ...refuted(M, whole),
  x: inProportion(whole),
});
