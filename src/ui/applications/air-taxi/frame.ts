import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { clamp } from '../../../numerics/vector.ts';

/** Up to this many nodes, each has its number and its labels written beside it. */
const MOST_ANNOTATED = 24;

/** Where things are drawn: time runs to the right, a hub is a row, and each aircraft has a strip below for its battery. */
export interface Frame {
  readonly width: number;
  readonly height: number;
  /** Pixels in one rem. */
  readonly rem: number;
  readonly isAnnotated: boolean;
  readonly left: number;
  readonly right: number;
  /** The foot of the network. */
  readonly foot: number;
  readonly stepWidth: number;
  xOfStep(step: number): number;
  yOfLane(lane: number): number;
  x(node: number): number;
  y(node: number): number;
  /** With hubs and a clock, the source and the sink say nothing. */
  shows(node: number): boolean;
  strip(aircraft: number): { readonly top: number; readonly height: number };
}

export function frameOf(
  { nodes, aircraft, schedule }: ResourceFlow,
  room: { width: number; height: number },
  rem: number,
): Frame {
  const lanes = 1 + nodes.reduce((most, { lane = 0 }) => Math.max(most, lane), 0);
  const isAnnotated = !schedule && nodes.length <= MOST_ANNOTATED;
  const end = nodes[nodes.length - 1].step;
  const [first, last] = schedule ? [0, end - 1] : [-1, end];
  const longestName = Math.max(3, ...(schedule?.hubs.map(({ name }) => Math.min(name.length, 12)) ?? []));
  const [left, margin] = [(1 + 0.45 * longestName) * rem, (isAnnotated ? 2 : 1.4) * rem];
  const stepWidth = Math.max((isAnnotated ? 3 : 0.6) * rem, (room.width - left - margin) / (last - first));
  const right = left + stepWidth * (last - first);

  const [top, axis, heading] = [(isAnnotated ? 0.4 : 0) * rem, (schedule ? 1.4 : 0.4) * rem, 1.5 * rem];
  const stripHeight = clamp((0.42 * room.height) / aircraft, 3.6 * rem, 7.5 * rem);
  const free = room.height - top - axis - aircraft * stripHeight - 0.5 * rem;
  const laneHeight = clamp(free / lanes, (isAnnotated ? 4 : 1.8) * rem, 9 * rem);
  const foot = top + lanes * laneHeight;
  const xOfStep = (step: number) => left + stepWidth * (step - first);
  const yOfLane = (lane: number) => top + laneHeight * (lane + 0.5);
  return {
    width: Math.floor(right + margin),
    height: Math.floor(foot + axis + aircraft * stripHeight + 0.5 * rem),
    rem,
    isAnnotated,
    left,
    right,
    foot,
    stepWidth,
    xOfStep,
    yOfLane,
    x: (n) => xOfStep(nodes[n].step),
    y: (n) => yOfLane(nodes[n].lane ?? (lanes - 1) / 2),
    shows: (n) => !schedule || nodes[n].lane !== undefined,
    strip: (v) => ({ top: foot + axis + v * stripHeight + heading, height: stripHeight - heading }),
  };
}

/** One SVG path for many arcs, moved down by `shift`. */
export function pathOf({ arcs }: ResourceFlow, frame: Frame, drawn: readonly number[], shift = 0): string {
  const at = (n: number) => `${frame.x(n).toFixed(1)} ${(frame.y(n) + shift).toFixed(1)}`;
  const shown = drawn.map((a) => arcs[a]).filter(({ from, to }) => frame.shows(from) && frame.shows(to));
  return shown.map(({ from, to }) => `M${at(from)}L${at(to)}`).join('');
}

/** The series' colours without the reds, which are for a deficit. */
export const colourOf = (aircraft: number): string => `var(--series-${[3, 1, 4, 5, 7][aircraft % 5]})`;
