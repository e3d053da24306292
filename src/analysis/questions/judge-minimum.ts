import type { BoxQp, StandardQp } from '../../model/questions/question.ts';
import type { Work } from '../../numerics/clock.ts';
import { cholesky } from '../../numerics/dense/factor.ts';
import { padded, picked, principal, quadraticForm, range, times } from '../../numerics/dense/matrix.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { addScaled, dot, filled, type Vector } from '../../numerics/vector.ts';
import type { Claim } from '../claim.ts';
import type { Judgement } from '../judge.ts';
import { exactMinimum, inProportion, LARGEST_EXACT_ORDER } from './exact-form.ts';
import type { Evidence } from './findings.ts';

/** A box has 3^n faces. */
const LARGEST_ENUMERATED_BOX = 8;

interface Least {
  readonly x: Vector;
  readonly value: number;
  /** If it is exact. */
  readonly fraction?: string;
}

/** A method's bound on a small QP is held against the least value over all faces. */
export function* judgeMinimum(
  question: StandardQp | BoxQp,
  claim: Claim,
  asModel: (claim: Claim) => Work<Judgement>,
): Work<Judgement & { findings: { evidence: Evidence } }> {
  const { bound = -Infinity } = claim;
  const least = bound > -Infinity ? yield* leastOverFaces(question) : undefined;
  const isRefuted = least && bound - least.value > TOLERANCE.gap * (1 + Math.abs(least.value));
  const general = yield* asModel(isRefuted ? { x: least.x } : claim);
  const sentence = minimumSentence(general);
  if (!least || general.status !== 'optimal') return { ...general, findings: { evidence: { sentence } } };
  const { fraction } = least;
  const confirmed = `${sentence} A search of every face confirms it${fraction ? `: it is exactly ${fraction.replace('-', '−')}` : ''}.`;
  const evidence = { sentence: fraction && fraction.length > 30 ? sentence : confirmed };
  return { ...general, findings: { evidence: { ...evidence, ...(fraction && { exact: true, minimum: fraction }) } } };
}

function* leastOverFaces(question: StandardQp | BoxQp): Work<Least | undefined> {
  if (question.class === 'box QP')
    return question.f.length <= LARGEST_ENUMERATED_BOX ? yield* boxMinimum(question) : undefined;
  if (question.Q.length > LARGEST_EXACT_ORDER) return undefined;
  const { x, value, fraction } = yield* exactMinimum(question.Q);
  return { x: inProportion(x), value, fraction };
}

/** Some minimiser lies inside a face on which the objective is strictly convex. */
function* boxMinimum({ H, f }: BoxQp): Work<Least> {
  const n = f.length;
  const members = (bits: number) => range(n).filter((i) => (bits >> i) & 1);
  let least = { x: filled(n, 0), value: 0 };
  for (const inner of range(2 ** n)) {
    const free = members(inner);
    const solve = cholesky(principal(H, free));
    if (!solve) continue;
    for (const ones of range(2 ** n).filter((bits) => (bits & inner) === 0)) {
      const corner = padded(filled(n, 1), members(ones), n);
      const fall = solve(picked(addScaled(f, 1, times(H, corner)), free));
      const x = addScaled(corner, -1, padded(fall, free, n));
      const value = quadraticForm(H, x) / 2 + dot(f, x);
      if (value < least.value && x.every((entry) => entry >= 0 && entry <= 1)) least = { x, value };
    }
    yield;
  }
  return least;
}

function minimumSentence({ status, point, bound }: Judgement): string {
  const shown = (value: number) => formatNumber(value, 8).replace(/^-/, '−');
  if (!point?.verdict.feasible) return 'No feasible point was found.';
  const value = shown(point.measurement.objective);
  if (status === 'optimal') return `The global minimum is ${value}.`;
  if (bound !== undefined) return `The global minimum lies between ${shown(bound)} and ${value}.`;
  return `The least value found is ${value}. It is not proved to be the global minimum.`;
}
