import { Undo2 } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { edit } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { Evidence } from './Evidence.tsx';
import './verdict.css';

/** What is true of the probe, or of the run's last point: a sentence, a picture, and the rest on request. */
export function VerdictPanel() {
  const judgement = useWorkbench((state) => state.judgement);
  const judging = useWorkbench((state) => state.judging);
  const hidden = useWorkbench((state) => state.verdictHidden);
  const model = useWorkbench((state) => state.model);
  if (!judgement || !model) return null;
  if (hidden) return <p className="prose muted">The verdict is hidden until you have answered.</p>;
  const { check, fault, files, subject } = judgement;
  return (
    <div className="verdict verdict-fading stack" aria-busy={judging}>
      {check ? <Evidence check={check} files={files} model={model} /> : <p className="fault">{fault?.message}</p>}
      {subject === 'probe' && (
        <Button look="quiet" icon={Undo2} className="small" onClick={() => edit({ probe: undefined })}>
          Back to the final point
        </Button>
      )}
    </div>
  );
}
