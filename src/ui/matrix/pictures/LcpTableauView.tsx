import { numberText } from '../../../analysis/plane/text.ts';
import type { PivotMark, TableauPicture } from '../../../methods/steps.ts';

/** z3 and w3 are a pair, and so are x3 and v3. z0 has none. */
const pairOf = (name: string) => (name === 'z0' ? name : name.replace(/^[a-z]/, '').replace('η', 'μ'));

/** The tableau before a pivot, with its violating pairs, free pairs and negative rows marked. */
export function LcpTableauView({
  entering,
  leaving,
  tableau: { rows, columns, entries },
}: PivotMark & { readonly tableau: TableauPicture }) {
  const hasMate = (name: string, among: TableauPicture['rows']) =>
    among.some((other) => other.name !== name && pairOf(other.name) === pairOf(name));
  const nonzero = rows.filter(({ value }) => Math.abs(value) > 1e-9);
  return (
    <div className="matrix-exhibit matrix-tableau" tabIndex={0} role="group" aria-label="The tableau">
      <h3>Before the pivot: how each basic variable changes with each nonbasic one</h3>
      <table className="table">
        <thead>
          <tr>
            <th>basic</th>
            <th className="number">value</th>
            {columns.map(({ name }) => (
              <th key={name} className="number" data-mark={hasMate(name, columns) ? 'free' : undefined}>
                {name}
                {hasMate(name, columns) && <small> free</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ name, value }, i) => {
            const violates = Math.abs(value) > 1e-9 && hasMate(name, nonzero);
            return (
              <tr key={name}>
                <th scope="row" data-mark={violates ? 'violating' : undefined}>
                  {name}
                  {violates && <small> violating</small>}
                </th>
                <td className="number" data-mark={value < -1e-9 ? 'negative' : undefined}>
                  {numberText(value)}
                </td>
                {columns.map((column, j) => (
                  <td
                    key={j}
                    className="number"
                    data-crossed={Number(name === leaving) + Number(column.name === entering)}
                  >
                    {numberText(entries[i][j], 3)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
