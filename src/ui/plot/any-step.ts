import type { Step } from '../../methods/steps.ts';
import type { PlotSubject } from './tab.ts';

/** Whether some step of the run passes the test. A tab is asked at every change of the store, so the answer is kept. */
export function anyStep(test: (step: Step) => unknown): (subject: Pick<PlotSubject, 'run'>) => boolean {
  const known = new WeakMap<readonly Step[], boolean>();
  return ({ run }) => {
    if (!run) return false;
    const answer = known.get(run.steps) ?? run.steps.some(test);
    known.set(run.steps, answer);
    return answer;
  };
}
