import type { OfferedLabel, RoutingPicture } from '../../../methods/applications/resource-flow/picture.ts';
import { seat } from '../../../methods/applications/resource-flow/seating.ts';
import type { Step } from '../../../methods/steps.ts';
import { columnsOf, planAt, type Plan } from '../../../model/questions/air-taxi/model.ts';
import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { formatNumber } from '../../../numerics/format.ts';
import type { Vector } from '../../../numerics/vector.ts';

export type Shown = RoutingPicture & Plan;

/** What the last step up to `position` has to show. A general method has only its iterates. */
export function shownAt(question: ResourceFlow, steps: readonly Step[], position: number): Shown {
  const step = steps.findLast(({ routing, x }, k) => k <= position && (routing ?? x));
  if (step?.routing) return { ...step.routing, ...seat(question, step.routing.routes) };
  return step?.x ? atPoint(question, step.x) : { routes: [], seated: [] };
}

function atPoint(question: ResourceFlow, x: Vector): Shown {
  const { arcs, aircraft } = question;
  const isWhole = x
    .subarray(0, columnsOf(question).binaries)
    .every((value) => Math.abs(value - Math.round(value)) < 1e-4);
  if (isWhole) return planAt(question, x);
  const flow = new Float64Array(arcs.length);
  for (let j = 0; j < aircraft * arcs.length; j++) flow[j % arcs.length] += x[j];
  return { routes: [], seated: [], flow: [...flow.entries()].filter(([, share]) => share > 1e-3) };
}

export const energyText = (energy: number): string =>
  formatNumber(Math.abs(energy) < 1e-9 ? 0 : energy, 3).replace('-', '−');

export const labelText = ({ passengers, battery }: OfferedLabel): string => `(${passengers}, ${energyText(battery)})`;
