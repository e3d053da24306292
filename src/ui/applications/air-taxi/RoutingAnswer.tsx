import { FileCode } from 'lucide-react';
import type { FlownRoute, Routing } from '../../../analysis/questions/findings.ts';
import { documentOf } from '../../../formats/document.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { Answer } from '../../answer/Answer.tsx';
import { Button } from '../../components/Button.tsx';
import { Disclosure } from '../../components/Disclosure.tsx';
import { formats } from '../../import/state.ts';
import { openDocument } from '../../store/document.ts';
import { alertOf } from '../../store/notices.ts';
import { useWorkbench } from '../../store/store.ts';
import './air-taxi.css';
import { Journeys } from './Journeys.tsx';
import { energyText } from './shown.ts';
import { useNetwork } from './use-network.ts';

/** The LPCC starts at the plan. */
async function openAsModel(): Promise<void> {
  const { model, document, run } = useWorkbench.getState();
  if (!model) return;
  const text = await formats.written({ files: model.files }, 'mod');
  const result = run?.files === model.files ? run.result : undefined;
  const nonzero = Object.entries(result?.x ?? {}).filter(([, value]) => value !== 0);
  const start = result?.evidence?.routing && Object.fromEntries(nonzero);
  openDocument({ ...documentOf([{ name: 'model.mod', text }]), title: document.title, start }, { own: true });
}

/** The plan as the judge flew it. */
export function RoutingAnswer() {
  const { question, run: fitting } = useNetwork();
  const result = useWorkbench(({ run }) => run?.result);
  const routing = result?.evidence?.routing;
  const asModel = (
    <Button icon={FileCode} onClick={() => openAsModel().catch(alertOf)}>
      Open as a model
    </Button>
  );
  return (
    <Answer noun="plan" actions={asModel}>
      <p className="small">
        This model’s pairs only encode binaries: <span className="taxi-whole">0 ≤ x ⊥ 1 − x ≥ 0</span>.{' '}
        {result?.verdict?.S
          ? 'The plan is S-stationary, but so is every feasible plan, however poor.'
          : 'Every feasible plan is S-stationary, however poor.'}
      </p>
      {routing && <Flights routing={routing} />}
      {routing && question?.schedule && fitting && (
        <Disclosure title="Each passenger’s journey">
          <Journeys question={question} schedule={question.schedule} routing={routing} />
        </Disclosure>
      )}
    </Answer>
  );
}

const lowestOf = ({ battery }: FlownRoute) => energyText(Math.min(...battery));

function Flights({ routing: { routes } }: { readonly routing: Routing }) {
  return (
    <table className="table taxi-flights">
      <thead>
        <tr>
          <th>flight</th>
          <th className="number">aboard</th>
        </tr>
      </thead>
      {range(routes.length).map((v) => (
        <tbody key={v}>
          <tr>
            <th scope="rowgroup" colSpan={2}>
              <strong>Aircraft {v + 1}</strong>{' '}
              <span className="muted">
                {routes[v].flights.length > 0 ? `battery at least ${lowestOf(routes[v])}` : 'stays on the ground'}
              </span>
            </th>
          </tr>
          {routes[v].flights.map(({ arc, name, passengers }) => (
            <tr key={arc}>
              <td>{name}</td>
              <td className="number">{passengers.length || 'empty'}</td>
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
