import type { Engines } from '../../engines/engines.ts';
import { eigenpairAt, slackOf, type EigenQuestion } from '../../model/questions/pencil.ts';
import type { Work } from '../../numerics/clock.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Judgement } from '../judge.ts';
import { eigenResidual } from './eigen-residual.ts';
import { complementarySpectrum } from './spectrum.ts';

/** The model's squared cone rows are too forgiving near an apex, so the natural residual has the last word. */
export function* judgeEigenpair(question: EigenQuestion, general: Judgement, engines: Engines): Work<Judgement> {
  const all = yield* complementarySpectrum(question, engines);
  const size = Math.max(0, ...(all ?? []).map(({ lambda }) => Math.abs(lambda)));
  const spectrum = all
    ?.filter(({ lambda }, k) => k === 0 || lambda - all[k - 1].lambda > 1e-9 * size)
    .map(({ lambda, x }) => ({ lambda, x: [...x] }));
  const pair = general.point && eigenpairAt(general.point.x);
  const measured = pair && { residual: eigenResidual(question, pair), w: [...slackOf(question, pair)] };
  if (!pair || !measured || general.status !== 'feasible' || !(measured.residual <= TOLERANCE.feasibility)) {
    const sentence = 'No complementary eigenvalue was confirmed by this run, though one always exists.';
    return {
      status: 'unknown',
      point: general.point,
      findings: { eigenvalue: null, evidence: { sentence, ...measured, spectrum } },
    };
  }
  const count = !spectrum
    ? ''
    : spectrum.length === 1
      ? ' It is the only one.'
      : ` There are ${spectrum.length} in all.`;
  const lambda = formatNumber(Math.abs(pair.lambda) < 1e-14 * size ? 0 : pair.lambda, 8).replace(/^-/, '−');
  const sentence = `λ = ${lambda} is a complementary eigenvalue, with residual ${formatNumber(measured.residual, 2)}.${count}`;
  return { ...general, findings: { eigenvalue: pair.lambda, evidence: { sentence, ...measured, spectrum } } };
}
