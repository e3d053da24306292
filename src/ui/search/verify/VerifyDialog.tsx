import { Download, ShieldCheck, ShieldQuestion, ShieldX } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Certified } from '../../../../workers/queries/search.ts';
import type { Result } from '../../../library/solve.ts';
import { faultOf, type Fault } from '../../../model/errors.ts';
import { Button } from '../../components/Button.tsx';
import { Dialog } from '../../components/Dialog.tsx';
import { download } from '../../components/hand-over.ts';
import { fileNameOf } from '../../export/file-name.ts';
import { useWorkbench, type Run } from '../../store/store.ts';
import { formatSeconds } from '../../timeline/wording.ts';
import { searchQueries } from '../queries.ts';
import '../search.css';
import { findingsOf } from './findings.ts';

/** The method to turn to when another leaves no proof. */
const PROVER = 'global';
const ICONS = { verified: ShieldCheck, rejected: ShieldX, unproved: ShieldQuestion };

interface Props {
  readonly run: Run;
  readonly shown: Result;
  onClose(): void;
}

export function VerifyDialog({ run, shown, onClose }: Props) {
  const [method, setMethod] = useState(run.method);
  return (
    <Dialog title="Verify the result" onClose={onClose}>
      <Attempt key={method} {...{ run, shown, method }} onProver={() => setMethod(PROVER)} />
    </Dialog>
  );
}

/** Solves again in a worker of its own, so the run on show stays. Closing the dialog ends it. */
function useCertified(run: Run, method: string) {
  const [state, setState] = useState<{ replaying?: true; certified?: Certified; fault?: Fault }>({});
  useEffect(() => {
    const closed = new AbortController();
    const set = (next: typeof state) => closed.signal.aborted || setState(next);
    const { files, start } = run;
    const { timeLimit } = useWorkbench.getState().document;
    const asking = { files, stop: closed.signal, pool: 'urgent', onReport: () => set({ replaying: true }) } as const;
    searchQueries.certify(asking, { method, options: method === run.method ? run.options : {}, start, timeLimit }).then(
      (certified) => set({ certified }),
      (error: unknown) => set({ fault: faultOf(error) }),
    );
    return () => closed.abort();
  }, [run, method]);
  return state;
}

function Attempt({
  run,
  shown,
  method,
  onProver,
}: Omit<Props, 'onClose'> & { readonly method: string; onProver(): void }) {
  const { replaying, certified, fault } = useCertified(run, method);
  const isConvex = useWorkbench(({ model }) => model?.description.convex);
  if (fault)
    return (
      <p className="fault" role="alert">
        {fault.message}
      </p>
    );
  if (!certified) {
    return (
      <p role="status">
        <span className="spinner" />{' '}
        {replaying ? 'Replaying the certificate…' : `Running ${method} to write a certificate…`}
      </p>
    );
  }
  const { outcome, headline, sentences, parts } = findingsOf(shown, certified);
  const [{ proof }, Icon] = [certified, ICONS[outcome]];
  const save = (text: string) =>
    download(fileNameOf(useWorkbench.getState().document, '.certificate.json'), text, 'application/json');
  return (
    <div className="stack verify">
      <h3 role="status" data-outcome={outcome}>
        <Icon aria-hidden /> {headline}
      </h3>
      {sentences.map((sentence) => (
        <p key={sentence} className="prose">
          {sentence}
        </p>
      ))}
      {outcome === 'unproved' && !isConvex && (
        <p className="prose">
          Certificates cover models in which every piece is an LP or a convex QP. This one is not known to be such.
        </p>
      )}
      {proof && parts.length > 0 && (
        <div>
          <p className="muted">
            Replayed against the model in {formatSeconds(proof.seconds)}, by code that shares nothing with the search:
          </p>
          <ul>
            {parts.map((part) => (
              <li key={part}>{part}</li>
            ))}
          </ul>
        </div>
      )}
      <div className="row">
        {outcome === 'unproved' && isConvex && method !== PROVER && (
          <Button look="primary" onClick={onProver}>
            Prove it with {PROVER}
          </Button>
        )}
        {proof && (
          <Button icon={Download} onClick={() => save(proof.text)}>
            Download the certificate
          </Button>
        )}
      </div>
    </div>
  );
}
