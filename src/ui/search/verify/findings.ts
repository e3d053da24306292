import type { Certified } from '../../../../workers/queries/search.ts';
import type { Result } from '../../../library/solve.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { formatCount, formatSigned, STATUSES, STOPS } from '../../timeline/wording.ts';

type Shown = Pick<Result, 'status' | 'objective' | 'x'>;

export interface Findings {
  readonly outcome: 'verified' | 'rejected' | 'unproved';
  readonly headline: string;
  readonly sentences: readonly string[];
  /** What was replayed. */
  readonly parts: readonly string[];
}

const PARTS: Readonly<Record<string, readonly [string, string]>> = {
  point: ['point, against every constraint, bound and pair', ''],
  ray: ['ray', ''],
  pair: ['split on a pair', 'splits on pairs'],
  integer: ['split on an integer variable', 'splits on integer variables'],
  sets: ['split on conflicting sets', 'splits on conflicting sets'],
  cut: ['cut, with its derivation', 'cuts, each with its derivation'],
  clause: ['clause, which must cover what is left', 'clauses, which together must cover what is left'],
  dual: ['dual vector, which bounds a part', 'dual vectors, each of which bounds a part'],
  farkas: ['Farkas vector, which shows a part empty', 'Farkas vectors, each of which shows a part empty'],
};

const differ = (a: number, b: number) => Math.abs(a - b) > 2 * TOLERANCE.gap * (1 + Math.abs(a));

/** What a second run and the replay of its certificate say about the result on show. */
export function findingsOf(shown: Shown, { result, proof }: Certified): Findings {
  const parts = Object.entries(PARTS).flatMap(([kind, [one, many]]) => {
    const count = proof?.parts[kind];
    return count ? [`${formatCount(count)} ${count === 1 ? one : many}`] : [];
  });
  const { valid, exact, claim, reason = '' } = proof?.verification ?? {};
  if (proof && !valid)
    return { outcome: 'rejected', headline: 'The certificate is rejected', sentences: [reason], parts: [] };
  if (claim !== shown.status) {
    const why =
      result.status === shown.status
        ? `The method ${result.method} reached this outcome, but left no proof of it that can be replayed.`
        : `Run again for its certificate, ${result.method} ${STOPS[result.stop]} with the outcome “${STATUSES[result.status].title}”.`;
    const sentences = [why, result.message ?? '', proof ? `Its certificate shows only this: ${reason}` : ''];
    return {
      outcome: 'unproved',
      headline: 'There is no certificate for this outcome',
      sentences: sentences.filter(Boolean),
      parts,
    };
  }
  const sentences = [reason];
  if (
    claim === 'optimal' &&
    shown.objective !== null &&
    result.objective !== null &&
    differ(shown.objective, result.objective)
  ) {
    sentences.push(`The optimum is ${formatSigned(result.objective, 10)}, not ${formatSigned(shown.objective, 10)}.`);
    return { outcome: 'rejected', headline: 'The certificate contradicts the result', sentences, parts };
  }
  if (claim === 'optimal')
    sentences.push(
      `“Optimal” allows the point to be off that bound by ${formatSigned(TOLERANCE.gap)} (1 + |objective|).`,
    );
  if (Object.entries(result.x ?? {}).some(([name, value]) => differ(value, shown.x?.[name] ?? value)))
    sentences.push('The point in the certificate is not the one on show.');
  return { outcome: 'verified', headline: exact ? 'Verified exactly' : 'Verified in floating point', sentences, parts };
}
