import type { PivotMark, TableauPicture } from '../../methods/steps.ts';
import { fractionText } from './fractions.ts';
import './search.css';

/** The tableau before a pivot, with the pivot's row, column and entry marked. */
export function TableauView({ entering, leaving, tableau }: PivotMark & { readonly tableau: TableauPicture }) {
  const { rows, columns, entries, objective } = tableau;
  const [row, column] = [
    rows.findIndex(({ name }) => name === leaving),
    columns.findIndex(({ name }) => name === entering),
  ];
  const lines = [
    ...rows.map((own, i) => ({ ...own, rates: entries[i] })),
    ...(objective ? [{ name: 'objective', note: undefined, ...objective }] : []),
  ];
  const sizeOf = (numbers: readonly number[]) => Math.max(...numbers.map(Math.abs));
  const largestValue = sizeOf(rows.map(({ value }) => value));
  const ending =
    leaving === undefined
      ? 'and nothing blocks it'
      : leaving === entering
        ? 'and reaches its own other bound'
        : `and ${leaving} leaves it${row >= 0 && column >= 0 ? `: the pivot is ${fractionText(entries[row][column])}` : ''}`;
  return (
    <div className="tableau" tabIndex={0} role="group" aria-label="The tableau">
      <table className="table">
        <caption data-figure-text>
          {entering} enters the basis, {ending}.
        </caption>
        <thead>
          <tr>
            <th data-figure-text>basic</th>
            <th className="number" data-figure-text>
              value
            </th>
            {columns.map(({ name, value, note }, j) => (
              <th key={j} className="number" data-crossed={j === column || undefined} data-figure-text>
                {name}
                {value !== 0 && <small> = {fractionText(value, largestValue)}</small>}
                {note && <small className="tableau-offer"> {note}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lines.map(({ name, value, note, rates }, i) => (
            <tr
              key={i}
              data-crossed={i === row || undefined}
              className={i === rows.length ? 'tableau-objective' : undefined}
            >
              <th scope="row" data-figure-text>
                {name}
                {note && <small className="fault"> {note}</small>}
              </th>
              <td className="number" data-figure-text>
                {fractionText(value, largestValue)}
              </td>
              {rates.map((rate, j) => (
                <td key={j} className="number" data-crossed={j === column || undefined} data-figure-text>
                  {i === row && j === column ? (
                    <mark title="The pivot">{fractionText(rate)}</mark>
                  ) : (
                    fractionText(rate, sizeOf(rates))
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p className="muted small">
        Before the pivot. An entry is the change of its row's variable as its column's variable rises by 1.
      </p>
    </div>
  );
}
