import { planeQueries } from '../plane/queries.ts';
import { modelQueries } from '../workers/core.ts';
import { warmPool } from '../workers/pool.ts';
import { followPoint } from './judging.ts';
import { alertOf, dismissOutdated } from './notices.ts';
import { followFiles, isReading } from './reading.ts';
import { followTask } from './running.ts';
import { useWorkbench, type Workbench } from './store.ts';

export type Follower = (state: Workbench, before: Workbench) => void;

/**
 * Makes the model, the run and the verdict follow the document. Followers change the store themselves, so they take
 * turns: each sees every change once, and never while another is at work.
 */
export function startFollowing(...first: Follower[]): void {
  const followers = [...first, dismissOutdated, followFiles, followTask, followPoint, followFirstWork];
  const seen = followers.map(() => useWorkbench.getState());
  let busy = false;
  useWorkbench.subscribe(() => {
    if (busy) return;
    busy = true;
    try {
      for (let k; (k = seen.findIndex((state) => state !== useWorkbench.getState())) >= 0;) {
        const before = seen[k];
        seen[k] = useWorkbench.getState();
        followers[k](seen[k], before);
      }
    } finally {
      busy = false;
    }
  });
}

function followFirstWork({ id, document }: Workbench, before: Workbench): void {
  if (before.id !== '' || id === '') return;
  warmPool({ module: 'run', name: 'warmUp', args: [document.method], files: [] });
  loadMethods().catch(alertOf);
  // A fault here comes again, and is reported, when the plane is drawn.
  planeQueries.warmUp({ files: document.files }).catch(() => undefined);
}

export async function loadMethods(): Promise<void> {
  const { document, methods } = useWorkbench.getState();
  if (methods.length === 0) useWorkbench.setState({ methods: await modelQueries.catalogue({ files: document.files }) });
}

export const isSettled = (state: Workbench): boolean =>
  state.id !== '' && !isReading(state) && !state.solving && !state.judging;
