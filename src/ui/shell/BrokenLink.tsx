import type { Fault } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { leaveLink } from '../share/address.ts';
import { useWorkbench } from '../store/store.ts';
import { openUsualWork } from './start.ts';

/** Stands in place of the workbench, so that no other model can be taken for the one in the link. */
export function BrokenLink({ fault }: { fault: Fault }) {
  function goOn(): void {
    leaveLink();
    if (useWorkbench.getState().id === '') void openUsualWork();
  }
  return (
    <main className="broken-link stack">
      <h1>Biactive cannot open this link</h1>
      <p className="prose" role="alert">
        {fault.message}
      </p>
      <Button look="primary" onClick={goOn}>
        Go to the workbench
      </Button>
    </main>
  );
}
