import { useWorkbench } from '../store/store.ts';
import { formatCount, formatSigned, STATUSES } from './wording.ts';

const SHOWN_VARIABLES = 200;

/** `nlpIterations` as "NLP iterations". */
const inWords = (name: string) =>
  name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/\b(lpec|lpcc|milp|nlp|lcp|lp|qp)(?=s?\b)/g, (short) => short.toUpperCase());

export function RunDetails() {
  const result = useWorkbench(({ run }) => run?.result);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  if (!result) return null;
  const counts = Object.entries(result.counts).map(([name, count]) => [inWords(name), formatCount(count)]);
  const violation = result.violation === null ? [] : [['violation', formatSigned(result.violation, 2)]];
  const point = Object.entries(result.x ?? {});
  return (
    <div className="run-details stack small" role="group" aria-label="Details of the result" tabIndex={0}>
      {!hidden && <p>{STATUSES[result.status].meaning}</p>}
      <Values entries={[...violation, ...counts]} />
      {point.length > 0 && <h3>Last point</h3>}
      <Values entries={point.slice(0, SHOWN_VARIABLES).map(([name, value]) => [name, formatSigned(value, 8)])} />
      {point.length > SHOWN_VARIABLES && (
        <p className="muted">Export the result for all {formatCount(point.length)} variables.</p>
      )}
    </div>
  );
}

function Values({ entries }: { entries: string[][] }) {
  return (
    <dl>
      {entries.map(([name, value]) => (
        <div key={name}>
          <dt className="muted">{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
