import type { TracedStep } from '../../methods/trace.ts';

export interface Series {
  readonly name: string;
  /** The numbers of the steps that have a value. */
  readonly steps: number[];
  readonly values: number[];
  /** In a chart against time. */
  readonly seconds?: number[];
}

export interface Panel {
  readonly title: string;
  readonly log: boolean;
  readonly series: readonly Series[];
}

const PARAMETERS = ['radius', 'tau', 'penalty'];
const MOST_WATCHED = 7;

/** What a run has to show over its steps. A panel without values is left out. */
export function panelsOf(steps: readonly TracedStep[], objective: string | undefined): Panel[] {
  function seriesOf(name: string, valueOf: (step: TracedStep) => unknown): Series[] {
    const having = steps.filter((step) => Number.isFinite(valueOf(step)));
    return having.length > 0
      ? [{ name, steps: having.map(({ index }) => index), values: having.map((step) => Number(valueOf(step))) }]
      : [];
  }
  const watched = [...new Set([...PARAMETERS, ...steps.flatMap(({ watch = [] }) => watch)])];
  const fallback = ({ trustRegion, relaxation, productPenalty }: TracedStep, name: string) =>
    name === 'radius'
      ? trustRegion?.radius
      : name === 'tau'
        ? relaxation
        : name === 'penalty'
          ? productPenalty
          : undefined;
  const parameters = watched
    .flatMap((name) => seriesOf(name, (step) => step.values?.[name] ?? fallback(step, name)))
    .slice(0, MOST_WATCHED);
  const panels: Panel[] = [
    {
      title: objective ?? 'bounds',
      log: false,
      series: [
        ...(objective === undefined ? [] : seriesOf(objective, (step) => step.objective)),
        ...seriesOf('best found', ({ bounds }) => bounds?.incumbent),
        ...seriesOf('proved bound', ({ bounds }) => bounds?.bound),
      ],
    },
    {
      title: 'violation',
      log: true,
      series: [
        ...seriesOf('violation', (step) => step.violation),
        ...seriesOf('complementarity', (step) => step.complementarity),
      ],
    },
    { title: parameters.length === 1 ? parameters[0].name : 'parameters', log: true, series: parameters },
  ];
  return panels.filter(({ series }) => series.length > 0);
}

const MOST_PHASES = 6;

/** The step at which each phase begins. There are none to speak of if the run has one, or goes to and fro between them. */
export function phasesOf(steps: readonly TracedStep[]): { readonly name: string; readonly from: number }[] {
  const named = steps.flatMap(({ phase, index }) => (phase ? [{ name: phase, from: index }] : []));
  const changes = named.filter(({ name }, k) => name !== named[k - 1]?.name);
  return changes.length > 1 && changes.length <= MOST_PHASES ? changes : [];
}

/** The two bounds and the gap between them, against time. Each bound stands until a step gives another. */
export function boundsInTime(steps: readonly TracedStep[]): Panel[] {
  const [best, proved, gap] = ['best found', 'proved bound', 'gap'].map((name): Required<Series> => ({
    name,
    steps: [],
    values: [],
    seconds: [],
  }));
  for (const { index, seconds, bounds } of steps) {
    if (seconds === undefined || !bounds) continue;
    const [incumbent, bound] = [
      bounds.incumbent ?? best.values.at(-1) ?? NaN,
      bounds.bound ?? proved.values.at(-1) ?? NaN,
    ];
    for (const [series, value] of [
      [best, incumbent],
      [proved, bound],
      [gap, Math.abs(incumbent - bound)],
    ] as const) {
      if (!Number.isFinite(value)) continue;
      series.steps.push(index);
      series.values.push(value);
      series.seconds.push(seconds);
    }
  }
  const drawn = (...all: Series[]) => all.filter(({ values }) => values.length > 0);
  return [
    { title: 'bounds', log: false, series: drawn(best, proved) },
    { title: 'gap', log: true, series: drawn(gap) },
  ].filter(({ series }) => series.length > 0);
}

/** Where a logarithmic axis puts zero: a power of ten below every other value. Undefined if there is no zero. */
export function floorOf(values: readonly number[]): number | undefined {
  if (values.every((value) => value >= 1e-16)) return undefined;
  const least = values.reduce((lowest, value) => (value >= 1e-16 ? Math.min(lowest, value) : lowest), 1e-6);
  return Math.floor(Math.log10(least)) - 2;
}

/** Ticks for such an axis, with the lowest one named 0. */
export function ticksFrom(floor: number, values: readonly number[]): { tickvals: number[]; ticktext: string[] } {
  const top = Math.ceil(
    Math.log10(values.reduce((most, value) => (value < Infinity ? Math.max(most, value) : most), 1)),
  );
  const stride = Math.max(2, Math.ceil((top - floor) / 4));
  const powers = Array.from({ length: top - floor - 1 }, (_, k) => floor + 2 + k).filter(
    (power) => power % stride === 0,
  );
  return {
    tickvals: [floor, ...powers].map((power) => 10 ** power),
    ticktext: ['0', ...powers.map((power) => (power === 0 ? '1' : `10<sup>${String(power).replace('-', '−')}</sup>`))],
  };
}
