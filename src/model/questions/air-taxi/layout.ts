import type { Arc, NetworkNode } from './network.ts';

/** Places for a network that comes without hubs or times: a chain of ground arcs keeps to one lane. */
export function laidOut(ids: readonly number[], arcs: readonly Arc[]): NetworkNode[] {
  const sink = ids.length - 1;
  const inOrder = arcs.toSorted((a, b) => a.from - b.from);
  const steps = ids.map((_, n): number => (n === 0 ? -1 : 0));
  for (const { from, to } of inOrder) steps[to] = Math.max(steps[to], steps[from] + 1);
  steps[sink] = 1 + steps.slice(0, sink).reduce((a, b) => Math.max(a, b));

  const next = new Map<number, number>();
  const continued = new Set<number>();
  for (const { from, to, isFlight } of inOrder)
    if (!isFlight && from > 0 && to < sink && !next.has(from) && !continued.has(to)) {
      next.set(from, to);
      continued.add(to);
    }
  const lanes = new Map<number, number>();
  const busyUntil: number[] = [];
  const heads = [...ids.keys()].slice(1, sink).filter((n) => !continued.has(n));
  for (const head of heads.sort((m, n) => steps[m] - steps[n])) {
    const free = busyUntil.findIndex((step) => step < steps[head]);
    const lane = free < 0 ? busyUntil.length : free;
    for (let n: number | undefined = head; n !== undefined; n = next.get(n)) {
      lanes.set(n, lane);
      busyUntil[lane] = steps[n];
    }
  }
  return ids.map((id, n) => ({ id, name: `node ${id}`, step: steps[n], lane: lanes.get(n) }));
}
