// One site's queue as linear rows, in the three ways of the paper. All is in the units of queue.ts.
import { range } from '../../../../numerics/dense/matrix.ts';
import { interceptsOf, planesBetween, stepsAbove, stepsBelow, tangentCorners, type Corner } from './estimates.ts';
import { plus, type Choice, type Form, type Milp } from './milp.ts';

export interface Site {
  readonly name: string;
  readonly load: Form;
  /** What it may have. A competitor's site has one entry. */
  readonly servers: readonly number[];
}

export interface Setting {
  readonly milp: Milp;
  readonly demand: number;
  /** No equilibrium has a longer delay, and with `wall` no user would come. */
  readonly most: number;
  readonly wall: number;
  samples(servers: number): Corner[];
}

/** The site's delay, and its binaries: one for each number of servers, or at a competitor's for each chord. */
export interface Queue {
  readonly delay: Form;
  readonly choice: Choice;
}

export type QueueModel = Readonly<Record<'leader' | 'competitor', (site: Site, setting: Setting) => Queue>>;

const CLOSED: Corner[] = [{ load: 0, delay: 1 }];

/** CC-FLP1: the leader's delay is above its tangents, the competitor's below its chords. */
export const SINGLE_LEVEL: QueueModel = {
  leader(site, setting) {
    const curves = site.servers.map((c) => (c > 0 ? tangentCorners(c, setting.samples(c)) : CLOSED));
    return onOneOf(curves, 1, site, setting);
  },
  competitor(site, setting) {
    const samples = setting.samples(site.servers[0]);
    const chords = samples.slice(1).map((right, n) => [samples[n], right]);
    return onOneOf(chords, -1, site, setting);
  },
};

/** (33)-(36), (43)-(47): load and delay are a mean of the corners of one curve, or above (1) or below (-1) it. */
function onOneOf(curves: readonly Corner[][], side: 1 | -1, { load }: Site, { milp, most }: Setting): Queue {
  const weights = curves.map((corners) => corners.map(() => milp.column(0, 1)));
  const mean = (key: keyof Corner) =>
    plus(...curves.flatMap((corners, k) => corners.map((corner, n) => [corner[key], weights[k][n]] as const)));
  const delay = milp.column(1, most);
  milp.require(1, plus(...weights.flat()), 1);
  milp.require(0, plus(load, [-1, mean('load')]), 0);
  milp.require(0, plus([side, delay], [-side, mean('delay')]));
  return { delay, choice: weights.map((own) => plus(...own)) };
}

/** CC-FLP2: delays are step functions, so that (51) is an LP, and these are its optimality conditions. */
export const BILEVEL: QueueModel = {
  leader(site, setting) {
    const { choice, capacity } = serverBinaries(site, setting);
    const steps = site.servers.map((c) => stepsBelow(setting.samples(Math.max(1, c)), setting.wall));
    return { choice, delay: stepDelay(steps, choice, Math.min(setting.demand, capacity), site, setting) };
  },
  competitor(site, setting) {
    const steps = stepsAbove(setting.samples(site.servers[0]));
    return { choice: [], delay: stepDelay([steps], [plus(1)], setting.demand, site, setting) };
  },
};

/** (63)-(65), and the load within what the chosen servers can take. */
function serverBinaries({ servers, load }: Site, { milp, samples }: Setting) {
  const choice = servers.map(() => milp.column(0, 1));
  const capacities = servers.map((c) => (c > 0 ? Math.max(...samples(c).map((sample) => sample.load)) : 0));
  milp.require(1, plus(...choice), 1);
  milp.require(0, plus(weighted(choice, capacities), [-1, load]));
  return { choice, capacity: Math.max(...capacities) };
}

export const weighted = (choice: Choice, values: readonly number[]): Form =>
  plus(...choice.map((binary, k) => [values[k], binary] as const));

/** (54), (55), (59), (60): the delay is a mean of the steps' heights, with weight only on those that hold the load. */
function stepDelay(steps: Corner[][], choice: Choice, capacity: number, site: Site, { milp, wall }: Setting): Form {
  const intercepts = steps.map(interceptsOf);
  const area = milp.column(0, wall * capacity);
  const shares = steps[0].map(() => milp.column(0, 1));
  milp.require(1, plus(...shares), 1);
  const parts = shares.map((share, l) => {
    const [heights, offsets] = [steps.map((own) => own[l].delay), intercepts.map((own) => own[l])];
    const times = (other: Form, most: number) =>
      milp.product(weighted(choice, heights), Math.min(...heights), Math.max(...heights), other, most);
    const slack = plus(area, [-1, times(site.load, capacity)], [-1, weighted(choice, offsets)]);
    milp.require(0, slack);
    milp.either(`step ${l + 1} at ${site.name}`, share, 1, slack, wall * capacity - Math.min(...offsets));
    return times(share, 1);
  });
  return plus(...parts);
}

/** CC-FLPH, (77): the leader's delay is above planes in load and servers. They may cut off the true curve. */
export const HEURISTIC: QueueModel = {
  competitor: SINGLE_LEVEL.competitor,
  leader(site, setting) {
    const { milp, most, samples } = setting;
    const { choice } = serverBinaries(site, setting);
    const [delay, servers] = [milp.column(1, most), weighted(choice, site.servers)];
    const closed = site.servers[0] === 0 ? choice[0] : plus();
    const corners = (c: number) => tangentCorners(c, samples(c));
    const staffed = site.servers.filter((c) => c > 0);
    for (const k of range(Math.max(1, staffed.length - 1))) {
      const c = staffed[k];
      for (const { perLoad, perServer, offset } of planesBetween(c, corners(c), corners(c + 1)))
        milp.require(offset, plus(delay, [-perLoad, site.load], [-perServer, servers], [Math.max(0, offset), closed]));
    }
    return { delay, choice };
  },
};
