import { measure } from '../../model/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import {
  costOf,
  hasFeasibleDesign,
  isAffordable,
  leastServers,
  mostServers,
  serversAt,
  type Design,
  type Location,
} from '../../model/questions/location/location.ts';
import { designAt } from '../../model/questions/location/state.ts';
import { total, type Matrix } from '../../numerics/dense/matrix.ts';
import { formatNumber, plural } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Claim } from '../claim.ts';
import type { Judgement } from '../judge.ts';
import type { Verdict } from '../verdict/verdict.ts';
import type { DesignReport } from './findings.ts';

/** Holds a design and its flows against the budget and Wardrop's conditions. It shares no code with the method. */
export function judgeLocation(problem: Problem, question: Location, { x, bound: claimed }: Claim): Judgement {
  const saying = (sentence: string) => ({ evidence: { sentence } });
  if (!hasFeasibleDesign(question)) return { status: 'infeasible', findings: saying(whyNoDesign(problem, question)) };
  const bound = Number.isFinite(claimed) ? claimed : undefined;
  if (!x) return { status: 'unknown', bound, findings: saying('The run ended before it had found a design.') };

  const { design, flows } = designAt(question, x);
  const { report, residual } = examine(question, design, flows);
  const linear = measure(problem, x);
  const violation = Math.max(linear.violation, residual);
  const feasible = violation <= TOLERANCE.feasibility && isAffordable(question, design);
  const reason = {
    kind: 'undefined',
    message: 'a design fixes its equilibrium, so there is no direction to move in',
  } as const;
  const verdict: Verdict = { feasible, W: null, A: null, C: null, M: null, S: null, B: null, reason };
  const point = violation < Infinity ? { x, measurement: { ...linear, violation }, verdict } : undefined;
  if (!feasible) {
    const sentence = `The last design fails the check: its budget or equilibrium is off by ${formatNumber(violation, 2)}.`;
    return { status: 'unknown', point, bound, findings: saying(sentence) };
  }

  const gap = ((bound ?? Infinity) - linear.objective) / (1 + linear.objective);
  const optimal = Math.abs(gap) <= TOLERANCE.gap;
  // A feasible design beyond the bound refutes it.
  const standing = gap < -TOLERANCE.gap ? undefined : bound;
  const captures = `captures ${formatNumber(linear.objective, 8)} of the ${formatNumber(total(question.demand))} users`;
  const limit = standing === undefined ? '' : ` None captures more than ${formatNumber(standing, 8)}.`;
  const sentence = optimal
    ? `The best design ${described(question, design)}. It ${captures}.`
    : `The best design found ${described(question, design)}. It ${captures}, and is not proved to be the best.${limit}`;
  return {
    status: optimal ? 'optimal' : 'feasible',
    point,
    bound: standing,
    findings: { evidence: { sentence, residual, design: report } },
  };
}

function examine(question: Location, design: Design, flows: Matrix): { report: DesignReport; residual: number } {
  const { travel, alpha, mu } = question;
  const servers = serversAt(question, design);
  const arrivalRates = servers.map((_, j) => total(flows.map((row) => row[j])));
  const waits = servers.map((c, j) => (c > 0 ? timeInSystem(Math.max(0, arrivalRates[j]), c, mu) : null));
  const costs = travel.map((row) => row.map((t, j) => t + alpha * (waits[j] ?? Infinity)));
  const disutility = costs.map((row) => Math.min(...row));
  const offBy = (i: number) => Math.max(...flows[i].map((x, j) => Math.min(x, costs[i][j] - disutility[i])));
  const isStable = servers.some((c) => c > 0) && !waits.includes(Infinity);
  const residual = isStable ? Math.max(0, ...flows.map((_, i) => offBy(i))) : Infinity;
  return { report: { servers: design, cost: costOf(question, design), arrivalRates, waits, disutility }, residual };
}

/** From the state probabilities of the M/M/c queue, each relative to that of c users. */
function timeInSystem(arrivals: number, c: number, mu: number): number {
  if (arrivals >= mu * c) return Infinity;
  let [state, withFreeServer] = [1, 0];
  for (let users = c; users > 0; users--) withFreeServer += state *= (users * mu) / arrivals;
  const allBusy = (mu * c) / (mu * c - arrivals);
  return allBusy / (allBusy + withFreeServer) / (mu * c - arrivals) + 1 / mu;
}

function described({ leaderSites }: Location, design: Design): string {
  const opened = leaderSites.flatMap((j, k) =>
    design[k] > 0 ? `site ${j + 1} with ${plural(design[k], 'server')}` : [],
  );
  return `opens ${opened.length > 0 ? new Intl.ListFormat('en-GB').format(opened) : 'no site'}`;
}

function whyNoDesign({ constraints }: Problem, question: Location): string {
  const { demand, mu, budget, fixedCost, serverCost, competitorServers } = question;
  const [own, rival, needed] = [mostServers(question), total(competitorServers), leastServers(question)];
  const place = constraints.find(({ name }) => name === 'budget')?.place;
  const where = place ? ` (${place.file}, line ${place.line})` : '';
  return (
    `No design is feasible: the queues would grow for ever. The budget of ${budget}${where} buys ` +
    `${own > 0 ? `at most ${plural(own, 'server')}` : 'no server'} and the competitor has ${rival}. ` +
    `They serve ${formatNumber(mu * (own + rival))} users in a unit of time, which must be more than the demand of ` +
    `${formatNumber(total(demand))}. A budget of ${formatNumber(fixedCost + serverCost * needed, 12)} would do.`
  );
}
