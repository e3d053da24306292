import { numberText } from '../../analysis/plane/text.ts';
import type { Table } from '../../methods/steps.ts';

export function Details({ columns, rows, marked = [] }: Table) {
  const alignment = (k: number) => (typeof rows[0]?.[k] === 'number' ? 'number' : undefined);
  return (
    <div className="charts-table" tabIndex={0} role="group" aria-label="Details of the step">
      <table className="table">
        <thead>
          <tr>
            {columns.map((column, k) => (
              <th key={k} className={alignment(k)}>
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i} aria-current={marked.includes(i) || undefined}>
              {row.map((cell, k) => (
                <td key={k} className={alignment(k)}>
                  {typeof cell === 'number' ? numberText(cell, 5) : cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
