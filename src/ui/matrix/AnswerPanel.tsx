import { FileCode } from 'lucide-react';
import { numberText } from '../../analysis/plane/text.ts';
import type { Evidence } from '../../analysis/questions/findings.ts';
import { documentOf } from '../../formats/document.ts';
import type { Result } from '../../library/solve.ts';
import { Answer } from '../answer/Answer.tsx';
import { Button } from '../components/Button.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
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
  if (!model) return null;
  const evidence = result?.evidence;
  const asModel = isMatrixClass(model.question) && model.question !== 'copositive program' && (
    <Button icon={FileCode} onClick={() => openAsModel().catch(alertOf)}>
      Open as a model
    </Button>
  );
  return (
    <Answer noun="answer" actions={asModel}>
      {evidence?.clique && model.variables.length > 3 && (
        <p className="small">
          The matrix is that of a graph, in which {evidence.clique.length} vertices form a clique:{' '}
          {evidence.clique.join(', ')}.
        </p>
      )}
      {result?.x && evidence && <Witness result={result} evidence={evidence} />}
      <Ladder />
      {evidence?.spectrum && <Spectrum spectrum={evidence.spectrum} />}
    </Answer>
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
