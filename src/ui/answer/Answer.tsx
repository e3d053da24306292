import type { ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { copy } from '../components/hand-over.ts';
import { useWorkbench } from '../store/store.ts';
import './answer.css';

interface Props {
  /** What the question asks for: a plan, a design. */
  readonly noun: string;
  readonly actions?: ReactNode;
  /** The details, under the sentence. */
  readonly children: ReactNode;
}

/** What stands in the verdict's place for a question: the sentence of the check that is apart from the method. */
export function Answer({ noun, actions, children }: Props) {
  const result = useWorkbench(({ run }) => run?.result);
  const hasEnded = useWorkbench(({ run }) => (run?.result ?? run?.fault) !== undefined);
  const solving = useWorkbench((state) => state.solving);
  const hidden = useWorkbench((state) => state.verdictHidden);
  const isStale = useWorkbench(({ run, document }) => run?.files !== document.files);
  if (hidden) return <p className="prose muted">The answer is hidden until you have given yours.</p>;
  const evidence = result?.evidence;
  const idle = hasEnded ? `The run gave no ${noun}.` : `Press Solve, and the ${noun} appears here.`;
  return (
    <div className="answer stack" aria-busy={evidence !== undefined && (solving || isStale)}>
      <p className={evidence ? 'prose' : 'prose muted'} role="status">
        {evidence?.sentence ?? (solving ? `The ${noun} appears when the run ends.` : idle)}
      </p>
      {evidence && isStale && !solving && (
        <p className="muted small">This is the {noun} from before the last change.</p>
      )}
      {children}
      <div className="row">
        {actions}
        {result && (
          <Button
            look="quiet"
            onClick={() => copy(JSON.stringify({ ...result, verdict: undefined }, null, 1), 'The answer')}
          >
            Copy as JSON
          </Button>
        )}
      </div>
    </div>
  );
}
