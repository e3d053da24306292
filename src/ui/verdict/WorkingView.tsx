import { Copy } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { copy } from '../components/hand-over.ts';
import { Lines } from './Lines.tsx';
import { latexOf, workingSections, type Subject } from './working-text.ts';

export function WorkingView({ subject, pending }: { readonly subject: Subject; readonly pending: boolean }) {
  return (
    <div className="verdict-working verdict-fading stack" aria-busy={pending}>
      <Button
        icon={Copy}
        className="small"
        disabled={pending}
        onClick={() => void copy(latexOf(subject), 'The working')}
      >
        Copy as LaTeX
      </Button>
      {workingSections(subject).map(({ title, lines }) => (
        <div key={title}>
          <h3>{title}</h3>
          <Lines lines={lines} />
        </div>
      ))}
    </div>
  );
}
