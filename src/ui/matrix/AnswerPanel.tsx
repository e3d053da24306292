import { FileCode } from 'lucide-react';
import { numberText } from '../../analysis/plane/text.ts';
import type { Evidence } from '../../analysis/questions/findings.ts';
import { documentOf } from '../../formats/document.ts';
import type { Result } from '../../library/solve.ts';
import { Button } from '../components/Button.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { copy } from '../components/hand-over.ts';
import { openDocument } from '../store/document.ts';
import { alertOf } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import { isMatrixClass } from './draft.ts';
import { Ladder } from './Ladder.tsx';
import './matrix.css';
import { matrixQueries } from './queries.ts';

const MOST_ROWS = 12;

async function openAsModel(): Promise<void> {
  const { model, document } = useWorkbench.getState();
  const text = model && (await matrixQueries.asModel({ files: model.files }));
  if (text) openDocument({ ...documentOf([{ name: 'model.mod', text }]), title: document.title }, { own: true });
}

/** The answer to a question, as the check that is apart from the method gives it, with its witness. */
export function AnswerPanel() {
  const model = useWorkbench((state) => state.model);
  const result = useWorkbench(({ run }) => run?.result);
  const failed = useWorkbench(({ run }) => run?.fault !== undefined);
  const solving = useWorkbench((state) => state.solving);
  const hidden = useWorkbench((state) => state.verdictHidden);
  const isStale = useWorkbench(({ run, document }) => run?.files !== document.files);
  if (!model) return null;
  if (hidden) return <p className="prose muted">The answer is hidden until you have given yours.</p>;
  const evidence = result?.evidence;
  const waiting = solving
    ? 'The answer appears when the run ends.'
    : failed
      ? 'The run gave no answer.'
      : 'Press Solve, and the answer appears here.';
  return (
    <div className="matrix-answer stack" aria-busy={evidence !== undefined && (solving || isStale)}>
      <p className={evidence ? 'prose' : 'prose muted'} role="status">
        {evidence?.sentence ?? waiting}
      </p>
      {evidence && isStale && !solving && (
        <p className="muted small">This is the answer from before the last change.</p>
      )}
      {evidence?.clique && model.variables.length > 3 && (
        <p className="small">
          The matrix is that of a graph, in which {evidence.clique.length} vertices form a clique:{' '}
          {evidence.clique.join(', ')}.
        </p>
      )}
      {result?.x && evidence && <Witness result={result} evidence={evidence} />}
      <Ladder />
      {evidence?.spectrum && <Spectrum spectrum={evidence.spectrum} />}
      <div className="row">
        {isMatrixClass(model.question) && model.question !== 'copositive program' && (
          <Button icon={FileCode} onClick={() => openAsModel().catch(alertOf)}>
            Open as a model
          </Button>
        )}
        {result && (
          <Button
            look="quiet"
            onClick={() => copy(JSON.stringify({ ...result, verdict: undefined }, null, 1), 'The answer')}
          >
            Copy as JSON
          </Button>
        )}
      </div>
    </div>
  );
}

function Witness({ result, evidence: { w, witness } }: { readonly result: Result; readonly evidence: Evidence }) {
  const entries = Object.entries(result.x ?? {}).filter(([name]) => name !== 'lambda');
  const rows = entries
    .map(([name, value], i) => ({ name, value, i }))
    .filter(({ value }) => entries.length <= MOST_ROWS || value !== 0);
  const table = (
    <table className="table matrix-witness">
      <thead>
        <tr>
          <th>variable</th>
          <th className="number">{witness ? 'on the simplex' : 'value'}</th>
          {w && <th className="number">w</th>}
          {witness && <th className="number">witness</th>}
        </tr>
      </thead>
      <tbody>
        {rows.slice(0, 500).map(({ name, value, i }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td className="number">{numberText(value, 6)}</td>
            {w && <td className="number">{numberText(w[i], 6)}</td>}
            {witness && <td className="number">{witness.x[i]}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
  if (entries.length <= MOST_ROWS) return table;
  return (
    <Disclosure title={`The ${rows.length} nonzero entries${rows.length > 500 ? ', of which the first 500' : ''}`}>
      {table}
    </Disclosure>
  );
}

function Spectrum({ spectrum }: Required<Pick<Evidence, 'spectrum'>>) {
  return (
    <Disclosure title="The whole spectrum">
      <table className="table">
        <thead>
          <tr>
            <th className="number">λ</th>
            <th>x</th>
          </tr>
        </thead>
        <tbody>
          {spectrum.map(({ lambda, x }, k) => (
            <tr key={k}>
              <td className="number">{numberText(lambda, 7)}</td>
              <td>({x.map((entry) => numberText(entry, 3)).join(', ')})</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Disclosure>
  );
}
