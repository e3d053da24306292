import { ChevronDown, ChevronUp } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../components/Button.tsx';
import { onDemand } from '../shell/on-demand.tsx';
import { currentStepOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { RunSummary } from './RunSummary.tsx';
import { Transport } from './Transport.tsx';
import { shownSentence } from './wording.ts';
import './timeline.css';

const StepTable = onDemand(async () => (await import('./StepTable.tsx')).StepTable);
const RunDetails = onDemand(async () => (await import('./RunDetails.tsx')).RunDetails);

export function Timeline() {
  const [unfolded, setUnfolded] = useState(false);
  return (
    <section className="timeline" aria-label="Iterations">
      <div className="timeline-steps">
        <div className="timeline-controls">
          <Transport />
          <Button
            look="quiet"
            className="timeline-unfold small"
            icon={unfolded ? ChevronDown : ChevronUp}
            aria-expanded={unfolded}
            onClick={() => setUnfolded(!unfolded)}
          >
            All steps
          </Button>
        </div>
        <Sentence />
      </div>
      <RunSummary />
      {unfolded && (
        <>
          <div className="timeline-more">
            <StepTable />
          </div>
          <div className="timeline-more">
            <RunDetails />
          </div>
        </>
      )}
    </section>
  );
}

function Sentence() {
  const step = useWorkbench(currentStepOf);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  const solving = useWorkbench((state) => state.solving);
  return (
    <p className="timeline-sentence prose" aria-live={solving ? 'off' : 'polite'} tabIndex={step && 0}>
      {step?.phase && <span className="timeline-phase">{step.phase} </span>}
      {step && shownSentence(step, hidden)}
    </p>
  );
}
