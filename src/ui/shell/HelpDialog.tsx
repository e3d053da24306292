import { Dialog } from '../components/Dialog.tsx';
import { Tex } from '../components/Tex.tsx';
import { MODIFIER } from './shortcuts.ts';

const KEYS = [
  [`${MODIFIER}Enter`, 'Solve'],
  [`${MODIFIER}.`, 'Stop'],
  [`${MODIFIER}Z, ${MODIFIER}Y`, 'Undo, redo'],
  [`${MODIFIER}S`, 'Save as a file'],
  ['Tab', 'The next control'],
  ['Arrows', 'Move the point, a slider, the timeline or a divider that has the focus'],
  ['Escape', 'Close a menu or a dialog'],
];

export function HelpDialog({ onClose }: { onClose(): void }) {
  return (
    <Dialog title="Keys and help" onClose={onClose}>
      <div className="stack">
        <p className="prose">Biactive is a workbench for mathematical programs with complementarity constraints:</p>
        <Tex block>{String.raw`\min f(x) \quad\text{subject to}\quad 0 \le G(x) \perp H(x) \ge 0`}</Tex>
        <p className="prose">
          Write a model in AMPL, with <code>0 &lt;= x complements y &gt;= 0</code> for a pair, or drop its files on the
          page. Watch a method solve it, and drag the point to see what holds there. Everything is computed and kept in
          this browser.
        </p>
        <table className="table">
          <thead>
            <tr>
              <th>Key</th>
              <th>Does</th>
            </tr>
          </thead>
          <tbody>
            {KEYS.map(([key, does]) => (
              <tr key={key}>
                <td>
                  <kbd>{key}</kbd>
                </td>
                <td>{does}</td>
              </tr>
            ))}
          </tbody>
        </table>
        <p className="small muted">Free software under the GPL, version 3 or later. It runs on GLPK and HiGHS.</p>
      </div>
    </Dialog>
  );
}
