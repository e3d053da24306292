import type { Location } from '../../../../model/questions/location/location.ts';
import { total, vectorFrom } from '../../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import { queueing } from './queue.ts';

/** Users of one zone who change their site, for each unit of a step. */
export interface Shift {
  readonly zone: number;
  readonly from: number;
  readonly to: number;
  readonly amount: number;
}

/** Flows from zones to the open sites, at which every queue is stable. It can only move down the potential (51). */
export class Assignment {
  readonly sites: number[];
  readonly flows: Vector[];
  private readonly arrivals: Vector;
  /** By site: alpha times the time in the queue, and its derivative in the arrivals. */
  private readonly prices: Vector;
  readonly slopes: Vector;

  constructor(
    private readonly question: Location,
    private readonly servers: readonly number[],
  ) {
    const all = total(servers);
    this.sites = servers.flatMap((c, j) => (c > 0 ? [j] : []));
    this.flows = Array.from(question.demand, (d) => vectorFrom(servers.length, (j) => (d * servers[j]) / all));
    [this.arrivals, this.prices, this.slopes] = [0, 1, 2].map(() => new Float64Array(servers.length));
    this.sites.forEach((j) => this.update(j));
  }

  /** How much more a user of this zone pays at `site` than at `other`. */
  excess(zone: number, site: number, other: number): number {
    const travel = this.question.travel[zone];
    return travel[site] - travel[other] + (this.prices[site] - this.prices[other]);
  }

  cheapest(zone: number): number {
    return this.sites.reduce((best, j) => (this.excess(zone, j, best) < 0 ? j : best));
  }

  /** For each site that the zone uses and that is dearer than its cheapest, beyond rounding: all its users move there. */
  improvements(zone: number): Shift[] {
    const to = this.cheapest(zone);
    const noise = (j: number) => 1e-13 * this.prices[j] + 2e-15 * this.slopes[j] * this.arrivals[j];
    return this.sites
      .filter((from) => this.flows[zone][from] > 0 && this.excess(zone, from, to) > noise(from) + noise(to))
      .map((from) => ({ zone, from, to, amount: this.flows[zone][from] }));
  }

  /** Goes along the shifts as far as the potential falls. Says whether a flow that reached 0 ended the step. */
  move(shifts: readonly Shift[]): boolean {
    const { flows, question } = this;
    const width = this.servers.length;
    const [change, rates] = [new Float64Array(width), new Map<number, number>()];
    let travel = 0;
    for (const { zone, from, to, amount } of shifts) {
      travel += amount * (question.travel[zone][to] - question.travel[zone][from]);
      change[to] += amount;
      change[from] -= amount;
      rates.set(zone * width + to, (rates.get(zone * width + to) ?? 0) + amount);
      rates.set(zone * width + from, (rates.get(zone * width + from) ?? 0) - amount);
    }
    const room = (arc: number, rate: number) =>
      rate < 0 ? flows[Math.floor(arc / width)][arc % width] / -rate : Infinity;
    let longest = Infinity;
    rates.forEach((rate, arc) => (longest = Math.min(longest, room(arc, rate))));
    if (longest === Infinity) return false;
    const moved = this.sites.filter((j) => change[j] !== 0);
    const step = this.searchLine(travel, change, moved, longest);
    rates.forEach((rate, arc) => {
      const row = flows[Math.floor(arc / width)];
      row[arc % width] = step >= room(arc, rate) ? 0 : Math.max(0, row[arc % width] + step * rate);
    });
    moved.forEach((j) => this.update(j));
    return step === longest;
  }

  /** Newton's method on the derivative of (51), kept inside a bracket. Past a site's capacity that is infinite. */
  private searchLine(travel: number, change: Vector, moved: readonly number[], longest: number): number {
    const { mu, alpha } = this.question;
    let [low, high] = [0, longest];
    for (let step = longest, left = 200; left > 0; left--) {
      let [first, second] = [travel, 0];
      for (const j of moved) {
        const { time, slope } = queueing((this.arrivals[j] + step * change[j]) / mu, this.servers[j]);
        first += (change[j] * alpha * time) / mu;
        second += (change[j] / mu) ** 2 * alpha * slope;
      }
      if (first <= 0) low = step;
      else high = step;
      const next = step - first / second;
      if (high - low <= 1e-15 * high) break;
      // Next to a pole Newton's steps are short too, so the derivative itself must be small.
      if (Math.abs(next - step) <= 1e-9 * step && Math.abs(first) <= 1e-6 * this.scaleOf(travel, change, moved))
        return Math.min(next, high);
      step = next > low && next < high && left % 4 !== 0 ? next : (low + high) / 2;
    }
    return low;
  }

  private scaleOf(travel: number, change: Vector, moved: readonly number[]): number {
    return moved.reduce((size, j) => size + Math.abs(change[j]) * this.prices[j], Math.abs(travel));
  }

  private update(j: number): void {
    const { mu, alpha } = this.question;
    this.arrivals[j] = this.flows.reduce((sum, row) => sum + row[j], 0);
    const { time, slope } = queueing(this.arrivals[j] / mu, this.servers[j]);
    this.prices[j] = (alpha * time) / mu;
    this.slopes[j] = (alpha * slope) / mu ** 2;
  }
}
