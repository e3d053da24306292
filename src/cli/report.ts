import { rankText } from '../analysis/plane/stationary/rank.ts';
import { minimalitySentence, verdictSentence } from '../analysis/verdict/sentence.ts';
import { CLASSES, type Verdict } from '../analysis/verdict/verdict.ts';
import type { Check, EndPoint, Fault, NamedPoint, Result, Status, Stop } from '../index.ts';
import type { OptionSchema } from '../methods/options.ts';
import type { Sense } from '../model/problem.ts';
import { formatNumber, plural } from '../numerics/format.ts';

const SHOWN_VARIABLES = 20;
const SHOWN_ENDS = 10;

const MEANINGS: Readonly<Record<Status, string>> = {
  optimal: 'a feasible point, proved globally optimal',
  stationary: 'a feasible point, certified B-stationary',
  feasible: 'a feasible point',
  infeasible: 'proved to have no feasible point',
  unbounded: 'proved to have no finite optimum',
  'locally-infeasible': 'no feasible point nearby, though there may be one elsewhere',
  unknown: 'nothing is established',
};

const ENDINGS: Readonly<Record<Stop, string>> = {
  converged: 'converged',
  stalled: 'stalled',
  'iteration-limit': 'ran out of iterations',
  'time-limit': 'ran out of time',
  cancelled: 'was stopped',
  failed: 'failed',
};

export const jsonLine = (json: object): string =>
  JSON.stringify(json, (_, value: unknown) => (ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value));

/** In the form that editors follow: file:line:column: message. */
export function faultReport({ kind, message, file, line, column }: Fault): string {
  const isNamed = file !== undefined && line === undefined && message.startsWith(file);
  const place = isNamed ? '' : [file, line, column].filter((part) => part !== undefined).join(':');
  return `${place || 'biactive'}: ${kind === 'internal' ? 'internal error: ' : ''}${message}`;
}

export const optionLines = (schema: OptionSchema): string[] =>
  Object.entries(schema).map(([name, option]) => {
    const choices = option.type === 'choice' ? ` One of ${option.choices.join(', ')}.` : '';
    return `    ${name}=${option.default}: ${option.help}${choices}`;
  });

const field = (label: string, text: string) => `${label.padEnd(11)} ${text}`;

const numberField = (label: string, value: number | null | undefined, digits = 10) =>
  typeof value === 'number' ? [field(label, formatNumber(value, digits))] : [];

function pointText(point: NamedPoint): string {
  const entries = Object.entries(point);
  const shown = entries.slice(0, SHOWN_VARIABLES).map(([name, value]) => `${name} = ${formatNumber(value, 8)}`);
  const rest = entries.length > SHOWN_VARIABLES ? `, and ${entries.length - SHOWN_VARIABLES} more (see --json)` : '';
  return shown.join(', ') + rest;
}

function verdictLines(verdict: Verdict, point?: NamedPoint, sense?: Sense): string[] {
  const minimality = minimalitySentence(verdict, sense);
  const exact = verdict.exact?.classes.length === CLASSES.length ? ' (exact)' : '';
  const classes = CLASSES.map(
    (name) => `${name} ${verdict[name] === null ? 'undecided' : verdict[name] ? 'yes' : 'no'}`,
  );
  return [
    field('verdict', verdictSentence(verdict, { point, sense })),
    ...(verdict.feasible ? [field('', classes.join(', ') + exact)] : []),
    ...(minimality ? [field('', minimality)] : []),
    ...(verdict.warnings ?? []).map((warning) => field('warning', warning)),
  ];
}

export const pointReport = (
  { objective, violation, x, verdict }: Pick<Check | Result, keyof Check>,
  sense?: Sense,
): string[] => [
  ...numberField('objective', objective),
  ...(x ? [field('point', pointText(x))] : []),
  ...numberField('violation', violation, 2),
  ...(verdict ? verdictLines(verdict, x ?? undefined, sense) : []),
];

function endLines(ends: readonly EndPoint[]): string[] {
  const lines = ends.slice(0, SHOWN_ENDS).map(({ class: rank, objective, count }) => {
    const value = objective === null ? '' : `objective ${formatNumber(objective, 8)}, `;
    return `${value}${rankText(rank)}, from ${plural(count, 'start')}`;
  });
  if (ends.length > SHOWN_ENDS) lines.push(`and ${ends.length - SHOWN_ENDS} more (see --json)`);
  return lines.map((line, k) => field(k === 0 ? 'end points' : '', line));
}

export function resultReport(result: Result, sense?: Sense): string[] {
  const { method, stop, status, message, ray, evidence, counts, seconds } = result;
  const effort = Object.entries(counts).map(([name, count]) => `${name} ${count}`);
  return [
    ...(evidence ? [field('answer', evidence.sentence)] : []),
    field('status', `${status}: ${MEANINGS[status]}`),
    ...pointReport(result, sense),
    ...(evidence?.spectrum
      ? [field('spectrum', evidence.spectrum.map(({ lambda }) => formatNumber(lambda, 8)).join(', '))]
      : []),
    ...(evidence?.clique ? [field('clique', evidence.clique.join(', '))] : []),
    ...numberField('bound', result.bound),
    ...(ray ? [field('ray', pointText(ray))] : []),
    ...endLines(result.endPoints ?? []),
    field('run', `${method} ${ENDINGS[stop]} after ${formatNumber(seconds, 2)} s (${effort.join(', ')})`),
    ...(message ? [field('', message)] : []),
  ];
}
