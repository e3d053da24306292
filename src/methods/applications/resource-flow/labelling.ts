import { isFlat, levelAfter } from '../../../model/questions/air-taxi/battery.ts';
import { incidenceOf, trafficOf, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';
import type { OfferedLabel } from './picture.ts';
import { seat } from './seating.ts';

/** What an arc is worth to one more aircraft, or nothing if it is full. */
export type Weigh = (a: number) => number | undefined;

export interface Labelling {
  /** Absent if no label reached the last node. */
  readonly path?: Route;
  /** Every label that was offered, by the order of their nodes. */
  readonly offers: readonly OfferedLabel[];
}

/** Algorithm 1: one label for each node, in the order of time, from a full battery at `first` to the node `last`. */
export function label(question: ResourceFlow, weigh: Weigh, first = 0, last = question.nodes.length - 1): Labelling {
  const { arcs } = question;
  const { into } = incidenceOf(question);
  const labels = new Map([[first, { arc: -1, passengers: 0, battery: question.battery }]]);
  const offers: Omit<OfferedLabel, 'fate'>[] = [];
  for (let n = first + 1; n <= last; n++)
    for (const arc of into[n]) {
      const before = labels.get(arcs[arc].from);
      const weight = before && weigh(arc);
      if (!before || weight === undefined) continue;
      const offer = { arc, passengers: before.passengers + weight, battery: levelAfter(question, before.battery, arc) };
      offers.push(offer);
      if (isFlat(offer.battery)) continue;
      const held = labels.get(n);
      if (
        !held ||
        offer.passengers > held.passengers ||
        (offer.passengers === held.passengers && offer.battery >= held.battery)
      )
        labels.set(n, offer);
    }

  const path: number[] = [];
  for (let held = labels.get(last); held && held.arc >= 0; held = labels.get(arcs[held.arc].from)) path.push(held.arc);
  return {
    path: labels.has(last) ? path.reverse() : undefined,
    get offers() {
      return offers.map((offer): OfferedLabel => {
        const isKept = labels.get(arcs[offer.arc].to) === offer;
        return { ...offer, fate: isKept ? 'kept' : isFlat(offer.battery) ? 'flat' : 'dropped' };
      });
    },
  };
}

/** The passengers whom `others` leave behind and who fit on board. Parts of routes will do. */
export function weightsBeside(question: ResourceFlow, others: readonly Route[]): Weigh {
  const { waiting } = incidenceOf(question);
  const { seated } = seat(question, others);
  const traffic = trafficOf(question, others);
  return (a) =>
    traffic[a] < question.arcs[a].capacity
      ? Math.min(question.seats, waiting[a].filter((p) => seated[p] === undefined).length)
      : undefined;
}
