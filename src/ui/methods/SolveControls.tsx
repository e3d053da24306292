import { ChevronDown, Play, SlidersHorizontal, Square } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { Popover } from '../components/Popover.tsx';
import { showDialog } from '../store/dialogs.ts';
import { solve, stop } from '../store/running.ts';
import { useWorkbench } from '../store/store.ts';
import { OptionsForm } from './OptionsForm.tsx';
import './methods.css';

export function SolveControls() {
  const title = useWorkbench(
    ({ document, methods }) => methods.find(({ id }) => id === document.method)?.title ?? document.method,
  );
  const solving = useWorkbench((state) => state.solving);
  return (
    <div className="solve-controls">
      <Button
        className="method-button"
        aria-label={`Method: ${title}`}
        aria-haspopup="dialog"
        onClick={() => showDialog('methods')}
      >
        <span>{title}</span>
        <ChevronDown aria-hidden />
      </Button>
      <Popover className="options-button" icon={SlidersHorizontal} label="Options">
        <OptionsForm />
      </Popover>
      <Button look="primary" icon={Play} onClick={solve}>
        Solve
      </Button>
      <Button icon={Square} disabled={!solving} onClick={stop}>
        Stop
      </Button>
    </div>
  );
}
