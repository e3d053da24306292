import { Check, X } from 'lucide-react';
import type { CopositivityAnswer } from '../../analysis/questions/findings.ts';
import { sentenceOf } from '../../methods/steps.ts';
import { positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';

const ANSWERS: readonly (readonly [CopositivityAnswer, string])[] = [
  ['strictly-copositive', 'strictly'],
  ['copositive', 'only just'],
  ['not-copositive', 'not'],
];

/** The tests that have run, with the answers that each has left standing. */
export function Ladder() {
  const steps = useWorkbench(stepsOf);
  const position = useWorkbench(positionOf);
  const rungs = steps.flatMap(
    (step, k) => step.exhibits?.flatMap((shown) => (shown.kind === 'rung' ? [{ ...shown, step, k }] : [])) ?? [],
  );
  if (rungs.length === 0) return null;
  return (
    <table className="table matrix-ladder">
      <caption className="muted small">Copositive? What each test leaves possible</caption>
      <thead>
        <tr>
          <th scope="col">Test</th>
          {ANSWERS.map(([answer, title]) => (
            <th key={answer} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rungs.map(({ test, open, step, k }) => (
          <tr key={k} data-ahead={k > position || undefined} title={sentenceOf(step)}>
            <th scope="row">
              <button type="button" onClick={() => seek(k)}>
                {test}
              </button>
            </th>
            {ANSWERS.map(([answer]) => (
              <td key={answer}>
                {k > position ? null : !open.includes(answer) ? (
                  <X className="matrix-struck" role="img" aria-label="ruled out" />
                ) : open.length === 1 ? (
                  <Check className="matrix-proved" role="img" aria-label="proved" />
                ) : (
                  <span role="img" aria-label="possible">
                    ?
                  </span>
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
