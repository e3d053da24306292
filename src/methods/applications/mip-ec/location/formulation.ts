import { serversWith, type Location } from '../../../../model/questions/location/location.ts';
import { range, total } from '../../../../numerics/dense/matrix.ts';
import { samplesOf, type Corner } from './estimates.ts';
import { Milp, plus, type Choice, type Form } from './milp.ts';
import { weighted, type QueueModel, type Setting } from './queues.ts';
import { limitsOf, narrowed, type Scope } from './scope.ts';

export interface Formulation {
  readonly milp: Milp;
  /** z over mu. */
  readonly captured: Form;
  /** For each of the leader's sites, a binary for each number of servers from `least` up. None if it must be closed. */
  readonly staffing: readonly { readonly least: number; readonly choice: Choice }[];
  /** The chords at each of the competitor's sites. */
  readonly segments: readonly { readonly name: string; readonly choice: Choice }[];
}

export interface Recipe {
  readonly model: QueueModel;
  readonly samples: number;
  /** Whether it has the rows of the pairs. */
  readonly pairs?: boolean;
}

/** Beyond this many services a big-M row is lost in rounding errors. Without those rows the rest is still a relaxation. */
const LARGEST_M = 1e7;

/** The MILP for the designs of a scope, with flows over mu and with costs in services. */
export function formulate(
  question: Location,
  scope: Scope,
  { model, samples: sampleCount, pairs = true }: Recipe,
): Formulation {
  const { demand, travel, mu, alpha, leaderSites, competitorSites, competitorServers } = question;
  const milp = new Milp();
  const { trip, delay: most } = limitsOf(question, scope);
  const known = new Map<number, Corner[]>();
  const samples = (c: number) => known.get(c) ?? known.set(c, samplesOf(c, most, sampleCount)).get(c) ?? [];
  const setting: Setting = { milp, demand: total(demand) / mu, most, wall: most + trip, samples };
  const bigM = trip + setting.wall;
  const gamma = Array.from(demand, () => milp.column(0, bigM));
  const sent = Array.from(demand, (): Form[] => []);

  function addSite(j: number, servers: readonly number[], owner: keyof QueueModel) {
    const flows = Array.from(demand, (d) => milp.column(0, d / mu));
    const site = { name: `site ${j + 1}`, load: plus(...flows), servers };
    const { delay, choice } = model[owner](site, setting);
    const closed = servers[0] === 0 ? choice[0] : plus();
    flows.forEach((flow, i) => {
      sent[i].push(flow);
      if (!pairs || bigM > LARGEST_M || demand[i] === 0) return;
      const excess = plus((travel[i][j] * mu) / alpha, delay, [-1, gamma[i]]);
      milp.require(0, plus(excess, [bigM, closed]));
      milp.either(`x[${i + 1},${j + 1}]`, flow, demand[i] / mu, excess, bigM);
    });
    return { ...site, choice, least: servers[0], open: plus(1, [-1, closed]), staff: weighted(choice, servers) };
  }

  const own = narrowed(scope.servers, scope.total).map(([least, top], k) => {
    const servers = range(top - least + 1).map((more) => least + more);
    return top > 0 ? addSite(leaderSites[k], servers, 'leader') : undefined;
  });
  const segments = competitorSites.map((j, k) => addSite(j, [competitorServers[k]], 'competitor'));
  sent.forEach((flows, i) => milp.require(demand[i] / mu, plus(...flows), demand[i] / mu));

  const sumOver = (key: 'open' | 'staff' | 'load') => plus(...own.map((site) => site?.[key] ?? 0));
  milp.require(scope.total[0], sumOver('staff'), scope.total[1]);
  if (own.some((site) => site?.least === 0)) {
    milp.require(0, sumOver('open'), scope.sites);
    // (11) in servers. With one site at most, the rows above say as much.
    const [price, means] = [question.fixedCost / question.serverCost, question.budget / question.serverCost + 1e-9];
    if (serversWith(question, 2) >= 2) milp.require(0, plus(sumOver('staff'), [price, sumOver('open')]), means);
  }
  const staffing = own.map((site) => site ?? { least: 0, choice: [] });
  return { milp, captured: sumOver('load'), staffing, segments };
}
