import type { Check } from '../../library/check.ts';
import { faultOf } from '../../model/errors.ts';
import { Coalescer } from '../workers/coalescer.ts';
import { runQueries } from '../workers/core.ts';
import { notify } from './notices.ts';
import { haveSameVariables } from './reading.ts';
import { isSmall } from './running.ts';
import { useWorkbench, type Judgement, type Model, type Run, type Workbench } from './store.ts';

const { getState, setState } = useWorkbench;

type Case = Pick<Judgement, 'subject' | 'point' | 'files'>;

const judge = new Coalescer();
let last: Case | 'awaited' | undefined;

function caseOf({ document: { probe }, model, run, solving }: Workbench): typeof last {
  if (!model) return undefined;
  const { files } = model;
  if (probe) return { subject: 'probe', point: probe, files };
  if (!run?.result?.x) return undefined;
  return solving ? 'awaited' : { subject: 'result', point: run.result.x, files };
}

const isSame = (a: typeof last, b: typeof last) =>
  typeof a === 'object' && typeof b === 'object' ? a.point === b.point && a.files === b.files : a === b;

/** Keeps `judgement` up with the probe, the run and the model. */
export function followPoint(state: Workbench): void {
  const wanted = caseOf(state);
  if (isSame(wanted, last)) return;
  last = wanted;
  if (!wanted || wanted === 'awaited' || !state.model) {
    judge.cancel();
    return setState(wanted ? { judging: true } : { judging: false, judgement: undefined });
  }
  const check = wanted.subject === 'result' ? checkIn(state.run, state.model) : undefined;
  if (!check) return ask(wanted, state.model);
  judge.cancel();
  setState({ judgement: { ...wanted, check }, judging: false });
}

/** A result brings its own verdict, unless the model has changed since or Stop has cut the verdict short. */
function checkIn(run: Run | undefined, model: Model): Check | undefined {
  if (!run?.result || run.files !== model.files || run.result.stop === 'cancelled') return undefined;
  const { verdict, objective, violation, x } = run.result;
  return verdict && x && violation !== null ? { verdict, objective, violation, x } : undefined;
}

function ask(wanted: Case, model: Model): void {
  judge.run(async (signal) => {
    const found: Pick<Judgement, 'check' | 'fault'> = await runQueries
      .check({ files: wanted.files, signal, pool: !isSmall(model) && 'urgent' }, wanted.point)
      .then(
        (check) => ({ check }),
        (error: unknown) => ({ fault: faultOf(error) }),
      );
    if (signal.aborted || !haveSameVariables(model, getState().model)) return;
    setState({ judgement: { ...wanted, ...found }, judging: judge.behind });
    const fromLink = wanted.subject === 'probe' && !getState().own;
    if (found.fault && fromLink) notify({ text: found.fault.message, alert: true, until: 'edit' });
  });
  setState({ judging: true });
}
