import { TriangleAlert } from 'lucide-react';
import { CLASSES, type Classes, type Verdict } from '../../analysis/verdict/verdict.ts';
import { formatNumber } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { stateOf } from './Lattice.tsx';
import { wordList } from './notation.ts';

const WORDS = { holds: 'yes', fails: 'no', undecided: '?' };

/** Both verdicts, where another tolerance gives another active set. */
export function Borderlines({ verdict }: { readonly verdict: Verdict }) {
  const { borderline = [] } = verdict;
  if (borderline.length === 0) return null;
  const rows = wordList([...new Set(borderline.flatMap((own) => own.rows))]);
  const agrees = borderline.every((own) => CLASSES.every((name) => own[name] === verdict[name]));
  if (agrees)
    return (
      <p className="small muted">Borderline: {rows}. The verdict is the same whether or not that counts as active.</p>
    );
  const differs = borderline.some((own) =>
    CLASSES.some((name) => own[name] !== null && verdict[name] !== null && own[name] !== verdict[name]),
  );
  const all: (Classes & { activity: number })[] = [{ ...verdict, activity: TOLERANCE.activity }, ...borderline];
  return (
    <div className="verdict-note small" role="note">
      <p>
        <TriangleAlert aria-hidden /> <b>Borderline.</b> The verdict {differs ? 'depends' : 'may depend'} on whether
        this counts as active: {rows}.
      </p>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">Active within</th>
            {CLASSES.map((name) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {all.map((own, k) => (
            <tr key={own.activity}>
              <th scope="row">
                {formatNumber(own.activity).replace('0.0001', '1e-4')}
                {k === 0 && ' (used)'}
              </th>
              {CLASSES.map((name) => (
                <td key={name} className={`verdict-${stateOf(own[name])}`}>
                  {WORDS[stateOf(own[name])]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
