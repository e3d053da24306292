import type { Engines } from '../../engines/engines.ts';
import type { Problem } from '../../model/problem.ts';
import { cliqueWithin, graphOf } from '../../model/questions/graph.ts';
import type { Lcp } from '../../model/questions/question.ts';
import type { Clock, Work } from '../../numerics/clock.ts';
import { times, type Matrix } from '../../numerics/dense/matrix.ts';
import { formatNumber, plural } from '../../numerics/format.ts';
import { addScaled, normInf } from '../../numerics/vector.ts';
import { verifyCertificate } from '../certificate/verify.ts';
import type { Claim } from '../claim.ts';
import type { Judgement } from '../judge.ts';
import type { Evidence } from './findings.ts';
import { judgeCopositivity } from './judge-copositivity.ts';
import { judgeEigenpair } from './judge-eigenpair.ts';
import { judgeLocation } from './judge-location.ts';
import { judgeMinimum } from './judge-minimum.ts';
import { judgeProgram } from './judge-program.ts';
import { judgeRoutes } from './judge-routes.ts';

/** One case for each class of question. `asModel` holds a claim against the question's model, as for any other. */
export function* judgeQuestion(
  problem: Problem,
  claim: Claim,
  { engines, clock }: { readonly engines: Engines; readonly clock?: Clock },
  asModel: (claim: Claim) => Work<Judgement>,
): Work<Judgement> {
  const { question } = problem;
  switch (question?.class) {
    case undefined:
      return yield* asModel(claim);
    case 'LCP': {
      const general = yield* asModel(claim);
      if (general.status === 'infeasible') return yield* judgeEmptyLcp(problem, claim, general);
      return { ...general, findings: { evidence: lcpEvidence(question, general) } };
    }
    case 'copositivity': {
      const { answer, evidence, x } = yield* judgeCopositivity(question.M, claim, clock);
      const standing = answer === 'not-copositive' && (claim.bound ?? -1) >= 0 ? { x: claim.x } : claim;
      const general = yield* asModel(x ? { x } : standing);
      return { ...general, findings: { answer, evidence: { ...evidence, clique: cliqueAt(question.M, general) } } };
    }
    case 'standard QP':
    case 'box QP': {
      const general = yield* judgeMinimum(question, claim, asModel);
      const clique = question.class === 'standard QP' ? cliqueAt(question.Q, general) : undefined;
      return { ...general, findings: { evidence: { ...general.findings.evidence, clique } } };
    }
    case 'EiCP':
    case 'SOCEiCP':
      return yield* judgeEigenpair(question, yield* asModel(claim), engines);
    case 'copositive program':
      return yield* judgeProgram(problem, question, claim, clock);
    case 'resource flow':
      return judgeRoutes(question, yield* asModel(claim));
    case 'CC-FLP':
      return judgeLocation(problem, question, claim);
  }
}

function* judgeEmptyLcp(problem: Problem, { certificate }: Claim, general: Judgement): Work<Judgement> {
  const replayed = certificate?.claim === 'infeasible' ? yield* verifyCertificate(problem, certificate) : undefined;
  if (replayed && !replayed.valid) {
    const sentence = `No solution was found, and the proof that there is none does not hold up. ${replayed.reason}`;
    return { status: 'unknown', findings: { evidence: { sentence } } };
  }
  const cases = plural(certificate?.nodes?.filter(({ kind }) => kind === 'farkas').length ?? 0, 'case');
  const how = replayed
    ? ` The proof, in ${cases}, was replayed ${replayed.exact ? 'in exact arithmetic' : 'in floating point'}.`
    : '';
  const sentence = `The LCP has no solution: q lies in none of the complementary cones.${how}`;
  return { ...general, findings: { evidence: { sentence, exact: replayed?.exact ?? false } } };
}

function lcpEvidence({ M, q }: Lcp, { status, point }: Judgement): Evidence {
  if (status !== 'feasible' || !point) return { sentence: 'No solution was found, and none was ruled out.' };
  const w = addScaled(q, 1, times(M, point.x));
  const residual = normInf(w.map((entry, i) => Math.min(entry, point.x[i])));
  return { sentence: `z solves the LCP, with residual ${formatNumber(residual, 2)}.`, w: [...w], residual };
}

function cliqueAt(M: Matrix, { point }: Judgement): number[] | undefined {
  const graph = point?.verdict.feasible ? graphOf(M) : undefined;
  return graph && point && cliqueWithin(M, graph, point.x).map((vertex) => vertex + 1);
}
