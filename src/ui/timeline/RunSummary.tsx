import { useEffect, useState } from 'react';
import type { Result } from '../../library/solve.ts';
import type { Fault } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { onDemand } from '../shell/on-demand.tsx';
import { edit } from '../store/document.ts';
import { continueFromResult, isSmall, solve } from '../store/running.ts';
import { useWorkbench, type Model, type Run } from '../store/store.ts';
import { formatSeconds, formatSigned, STATUSES, STOPS } from './wording.ts';

const VerifyDialog = onDemand(async () => (await import('../search/verify/VerifyDialog.tsx')).VerifyDialog);

const GLOBAL: readonly Result['status'][] = ['optimal', 'infeasible', 'unbounded'];

/** Whether a certificate can exist. Questions other than the LCP come with evidence of their own. */
function isVerifiable({ status }: Result, { question = 'LCP', description }: Model): boolean {
  if (!GLOBAL.includes(status) || question !== 'LCP') return false;
  // The products of the pairs may make a QPCC's objective convex. Nothing does so for a QP's.
  return description.convex || description.class === 'QPCC' || (description.class === 'QP' && status !== 'optimal');
}

/** A question's text does not show its objective, so the result names it. */
const objectiveLabel = (model?: Model): string =>
  model?.question && model.objective ? model.objective.replaceAll('_', ' ') : 'objective';

export function RunSummary() {
  const run = useWorkbench((state) => state.run);
  const model = useWorkbench((state) => state.model);
  return (
    <div className="run-summary" role="group" aria-label="Result" tabIndex={0}>
      {model && !run && !isSmall(model) && <NotSolved />}
      {model && run?.result && <Outcome run={run} result={run.result} model={model} />}
      {run?.fault && <Failure fault={run.fault} method={run.method} />}
      {run && !run.result && !run.fault && <Progress run={run} model={model} />}
    </div>
  );
}

function NotSolved() {
  const solving = useWorkbench((state) => state.solving);
  return !solving && <p className="muted">A model of this size is solved when you press Solve.</p>;
}

function Progress({ run: { began, steps }, model }: { run: Run; model?: Model }) {
  const [now, setNow] = useState(began);
  useEffect(() => {
    const ticking = setInterval(() => setNow(performance.now()), 500);
    return () => clearInterval(ticking);
  }, []);
  const iterate = steps.findLast((step) => step.x);
  const bounds = steps.findLast((step) => step.bounds)?.bounds;
  const violation = bounds?.incumbent === undefined ? iterate?.violation : undefined;
  return (
    <>
      <p className="run-status">
        <span className="spinner" /> <strong>Solving</strong>{' '}
        <span className="muted">{Math.max(0, Math.floor((now - began) / 1000))} s</span>
      </p>
      <p className="run-figures">
        <Figure name={objectiveLabel(model)} value={bounds?.incumbent ?? iterate?.objective} />
        <Figure name="bound" value={bounds?.bound} />
        <Figure name="violation" value={violation} digits={2} />
      </p>
    </>
  );
}

function Figure({ name, value, digits = 7 }: { name: string; value?: number | null; digits?: number }) {
  if (typeof value !== 'number' || !Number.isFinite(value)) return null;
  return (
    <span>
      <span className="muted">{name}</span> {formatSigned(value, digits)}{' '}
    </span>
  );
}

function Outcome({ run, result, model }: { run: Run; result: Result; model: Model }) {
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  const outdated = useWorkbench(({ solving, document }) => {
    const changed = run.files !== model.files || run.method !== document.method || run.options !== document.options;
    return !solving && (changed || run.start !== document.start);
  });
  const [verified, setVerified] = useState<Run>();
  const { title, meaning } = STATUSES[result.status];
  // A run that was cut off claims nothing, but its last point is still judged.
  const isCutOff = result.stop === 'cancelled' && result.status === 'unknown';
  const isStationary = useWorkbench(({ judgement }) => judgement?.point === result.x && judgement.check?.verdict.B);
  const showsViolation = result.status === 'unknown' || result.status === 'locally-infeasible';
  return (
    <>
      <p className="run-status" role="status">
        {!hidden && !isCutOff && <strong title={meaning}>{title}</strong>}{' '}
        <span className={isCutOff ? undefined : 'muted small'}>
          {result.method} {STOPS[result.stop]} after {formatSeconds(result.seconds)}
        </span>
      </p>
      <p className="run-figures">
        <Figure name={objectiveLabel(model)} value={result.objective} />
        <Figure name="bound" value={result.bound} />
        {showsViolation && <Figure name="violation" value={result.violation} digits={2} />}
        {!hidden && isVerifiable(result, model) && (
          <Button className="small run-verify" onClick={() => setVerified(run)}>
            Verify
          </Button>
        )}
      </p>
      {verified === run && <VerifyDialog run={run} shown={result} onClose={() => setVerified(undefined)} />}
      {outdated && <p className="small fault">This run is from before your last change.</p>}
      {!hidden && !outdated && !isStationary && fellShort(result, model) && (
        <Button className="small" onClick={continueFromResult}>
          Continue to a B-stationary point
        </Button>
      )}
      {!hidden && result.message && <p className="small muted">{result.message}</p>}
    </>
  );
}

function fellShort({ x, status, stop, method }: Result, model: Model): boolean {
  if (!x || model.objective === undefined || model.question) return false;
  const gaveUp = method === 'auto' && stop !== 'cancelled' && stop !== 'time-limit';
  return !gaveUp && (status === 'feasible' || status === 'unknown' || status === 'locally-infeasible');
}

function Failure({ fault, method }: { fault: Fault; method: string }) {
  function goAutomatic(): void {
    edit({ method: 'auto', options: {} });
    solve();
  }
  return (
    <>
      <p className="small fault" role="alert">
        {fault.message}
      </p>
      {method !== 'auto' && fault.line === undefined && (
        <Button className="small" onClick={goAutomatic}>
          Use the automatic method
        </Button>
      )}
    </>
  );
}
