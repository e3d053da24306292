import { ticksOf } from '../plane/ticks.ts';
import { floorOf, type Panel, type Series } from './series.ts';

type Span = readonly [number, number];

/** Where values stand along an axis, in pixels. */
export interface Scale {
  at(value: number): number;
  readonly ticks: readonly { readonly at: number; readonly text: string }[];
}

/** The steps of a series, or its seconds in a chart against time. */
export const placesOf = ({ seconds, steps }: Series): readonly number[] => seconds ?? steps;

/** Bounds that have met differ by rounding, which an axis would blow up to its whole height. */
const withoutDust = (value: number) => Number(value.toPrecision(11));

const spanOf = (values: readonly number[]): Span => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

function padded([low, high]: Span, share: number, ifFlat: number): Span {
  const room = high > low ? share * (high - low) : ifFlat;
  return [low - room, high + room];
}

const stretch =
  ([low, high]: Span, [from, to]: Span) =>
  (value: number) =>
    from + ((value - low) / (high - low)) * (to - from);

export function acrossScale(panels: readonly Panel[], pixels: Span, tickCount: number): Scale {
  const all = panels.flatMap(({ series }) => series);
  const span = padded(spanOf(all.flatMap(placesOf)), 0.02, 0.5);
  const at = stretch(span, pixels);
  const ticks = ticksOf(span, tickCount).filter(({ value }) => value >= 0 && (all[0].seconds || value % 1 === 0));
  return { at, ticks: ticks.map(({ value, text }) => ({ at: at(value), text })) };
}

export function upScale({ log, series }: Panel, pixels: Span, tickCount: number): Scale {
  const values = series.flatMap((own) => own.values);
  if (log) return logScale(values, pixels, tickCount);
  const bare = spanOf(values.map(withoutDust));
  const span = padded(bare, 0.08, Math.abs(bare[0]) / 10 || 1);
  const place = stretch(span, pixels);
  return {
    at: (value) => place(withoutDust(value)),
    ticks: ticksOf(span, tickCount).map(({ value, text }) => ({ at: place(value), text })),
  };
}

const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

const powerText = (power: number) =>
  power === 0 ? '1' : `10${[...String(power)].map((sign) => (sign === '-' ? '⁻' : RAISED[Number(sign)])).join('')}`;

/** Zero stands below every other value, at a tick of its own. */
function logScale(values: readonly number[], pixels: Span, tickCount: number): Scale {
  const floor = floorOf(values);
  const powerOf = (value: number) => (floor !== undefined && value < 1e-16 ? floor : Math.log10(value));
  const [low, high] = spanOf(values.map(powerOf));
  const [least, most] = [Math.floor(low), Math.ceil(high)];
  const place = stretch(padded([least, most], 0.06, 1), pixels);
  const stride = Math.max(1, Math.ceil((most - least) / Math.max(2, tickCount + 1)));
  const first = floor === undefined ? least : floor + Math.max(2, Math.ceil(stride / 2));
  const ticks = Array.from({ length: most - first + 1 }, (_, k) => first + k)
    .filter((power) => power % stride === 0)
    .map((power) => ({ at: place(power), text: powerText(power) }));
  return {
    at: (value) => place(powerOf(value)),
    ticks: floor === undefined ? ticks : [{ at: place(floor), text: '0' }, ...ticks],
  };
}
