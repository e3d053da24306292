import { Check, CircleHelp, X } from 'lucide-react';
import { numberText } from '../../../analysis/plane/text.ts';
import { documentOf } from '../../../formats/document.ts';
import { writeQuestion } from '../../../formats/questions/write.ts';
import type { HypothesisReport } from '../../../library/lift.ts';
import { Button } from '../../components/Button.tsx';
import { download } from '../../components/hand-over.ts';
import { edit, openDocument } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import { useQuery } from '../../workers/use-query.ts';
import './pictures.css';
import { matrixQueries } from '../queries.ts';
import { PrintedMatrix } from './PrintedMatrix.tsx';

/** The model as one convex program over the completely positive cone, with the two conditions that make that exact. */
export default function LiftingTab() {
  const files = useWorkbench(({ model }) => model?.files);
  const { value, fault } = useQuery(matrixQueries.lifting, files);
  if (fault || !value) return <p className="plot-empty muted">{fault?.message ?? 'Lifting the model…'}</p>;
  const { degree, coordinates, objective, rows, hypotheses, sentence, dual } = value;
  return (
    <div className="matrix-report stack" tabIndex={0} role="group" aria-label="The lifting">
      <p className="prose">{sentence}</p>
      <Hypothesis
        title="(i) Each nonlinear row keeps one sign on the linear rows"
        what="The lower is at"
        {...hypotheses.sign}
      />
      <Hypothesis
        title="(ii) The objective does not bend down along a recession direction"
        what="The direction is"
        {...hypotheses.recession}
      />
      <p className="small">
        With u = ({coordinates.join(', ')}) ≥ 0, the unknown Y is a sum of{' '}
        {degree === 2 ? "matrices uu'" : `tensor powers of u of degree ${degree}`}. Minimise ⟨C, Y⟩ subject to{' '}
        {rows.length === 1 ? 'one equation' : `${rows.length} equations`}.
      </p>
      {dual && (
        <div className="matrix-fields">
          <PrintedMatrix name="C" rows={dual.C} />
          {dual.A.map((A, k) => (
            <PrintedMatrix key={k} name={`${rows[k].name} = ${numberText(rows[k].value)}`} rows={A} />
          ))}
        </div>
      )}
      <div className="row">
        {dual && (
          <Button onClick={() => edit({ method: 'copositive-sip', options: {} })}>Solve it by cutting planes</Button>
        )}
        {dual && (
          <Button
            onClick={() => openDocument(documentOf([{ name: 'dual.json', text: writeQuestion(dual) }]), { own: true })}
          >
            Open its dual
          </Button>
        )}
        <Button
          look="quiet"
          onClick={() =>
            download('lifting.json', writeQuestion({ degree, coordinates, objective, rows }), 'application/json')
          }
        >
          Download the tensors
        </Button>
      </div>
    </div>
  );
}

function Hypothesis({
  title,
  what,
  state,
  reason,
  witness,
}: HypothesisReport & { readonly title: string; readonly what: string }) {
  const Icon = { proved: Check, violated: X, unknown: CircleHelp }[state];
  const entries = Object.entries(witness ?? {}).map(([name, value]) => `${name} = ${numberText(value)}`);
  return (
    <div className="matrix-hypothesis" data-state={state}>
      <Icon aria-hidden />
      <p>
        {title}: <strong>{state}</strong>.
        <span className="muted small">
          {reason} {witness && `${what} ${entries.join(', ')}.`}
        </span>
      </p>
    </div>
  );
}
