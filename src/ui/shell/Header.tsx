import { Link, Redo2, Undo2 } from 'lucide-react';
import { Button } from '../components/Button.tsx';
import { ExportMenu } from '../export/ExportMenu.tsx';
import { titleOf } from '../export/file-name.ts';
import { SolveControls } from '../methods/SolveControls.tsx';
import { share } from '../share/share.ts';
import { showDialog } from '../store/dialogs.ts';
import { edit, endGesture, redo, undo } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { FileMenu, ViewMenu } from './menus.tsx';

export function Header() {
  return (
    <header className="header">
      <h1 className="brand">
        <svg viewBox="0 0 32 32" aria-hidden>
          <path d="M8 4v20" stroke="var(--piece-1)" />
          <path d="M8 24h20" stroke="var(--piece-2)" />
          <circle cx="8" cy="24" r="5" fill="var(--ink)" />
        </svg>
        <span>Biactive</span>
      </h1>
      <nav className="header-group" aria-label="Open">
        <FileMenu />
        <Button look="quiet" onClick={() => showDialog('gallery')}>
          Examples
        </Button>
        <Button look="quiet" onClick={() => showDialog('lessons')}>
          Lessons
        </Button>
      </nav>
      <Work />
      <SolveControls />
      <div className="header-group header-out">
        <Button look="quiet" icon={Link} onClick={share}>
          <span className="wide-only">Share</span>
        </Button>
        <ExportMenu />
        <ViewMenu />
      </div>
    </header>
  );
}

function Work() {
  const title = useWorkbench(({ document }) => document.title ?? '');
  const fallback = useWorkbench(({ document }) => titleOf(document));
  const canUndo = useWorkbench(({ past }) => past.length > 0);
  const canRedo = useWorkbench(({ future }) => future.length > 0);
  return (
    <div className="header-group header-work">
      <input
        aria-label="Title"
        value={title}
        placeholder={fallback}
        maxLength={200}
        onChange={({ target }) => edit({ title: target.value || undefined }, 'title')}
        onBlur={endGesture}
      />
      <Button look="quiet" icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
      <Button look="quiet" icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
    </div>
  );
}
