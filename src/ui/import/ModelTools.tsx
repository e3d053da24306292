import { Network } from 'lucide-react';
import { useMemo } from 'react';
import { Button } from '../components/Button.tsx';
import { useWorkbench } from '../store/store.ts';
import './import.css';
import { showImportDialog } from './state.ts';

/** Offers Follower to KKT beneath a model with several objectives. */
export function ModelTools() {
  const text = useWorkbench(({ model }) => model?.files[0].text);
  const isBilevel = useMemo(() => (text?.match(/^[ \t]*m(?:in|ax)imize\s/gm)?.length ?? 0) > 1, [text]);
  if (!isBilevel) return null;
  return (
    <div className="row import-tools">
      <span className="muted small">A bilevel problem?</span>
      <Button icon={Network} onClick={() => showImportDialog('follower')}>
        Follower to KKT…
      </Button>
    </div>
  );
}
