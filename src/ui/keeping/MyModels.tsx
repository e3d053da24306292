import { CopyPlus, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { titleOf } from '../export/file-name.ts';
import { edit } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { openSaved, savedKeyOf } from './autosave.ts';
import { allSaved, putBack, remove, save, watchShelf, type Saved } from './shelf.ts';
import './keeping.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const PREVIEW_LENGTH = 200;

export function MyModels({ onClose }: { onClose(): void }) {
  const [models, setModels] = useState<Saved[]>();
  const [deleted, setDeleted] = useState<Saved[]>([]);
  const [failed, setFailed] = useState(false);
  const id = useWorkbench((state) => state.id);
  const attempt = (change: Promise<unknown>) => change.catch(() => setFailed(true));

  useEffect(() => {
    const refresh = () => allSaved().then(setModels, () => setFailed(true));
    void refresh();
    return watchShelf(refresh);
  }, []);

  const isOpen = (saved: Saved) => saved.key === savedKeyOf(id);
  const actionsOn = (saved: Saved): Actions => ({
    open() {
      if (!isOpen(saved)) openSaved(saved);
      onClose();
    },
    rename: (title) => (isOpen(saved) ? edit({ title }) : attempt(save({ ...saved.document, title }, saved))),
    duplicate: () => attempt(save({ ...saved.document, title: `${titleOf(saved.document)} (copy)` })),
    remove: () => attempt(remove(saved).then(() => setDeleted((others) => [...others, saved]))),
  });
  const lastDeleted = deleted.at(-1);
  const restore = (saved: Saved) => attempt(putBack(saved).then(() => setDeleted(deleted.slice(0, -1))));

  return (
    <Dialog title="My models" onClose={onClose}>
      <div className="stack">
        <p className="muted">Whatever you change is kept here, in this browser only.</p>
        {failed && (
          <p className="fault" role="alert">
            This browser’s storage is full or blocked. Use File, then Save as a file.
          </p>
        )}
        {lastDeleted && (
          <p className="shelf-deleted" role="status">
            <span>“{titleOf(lastDeleted.document)}” is deleted.</span>
            <Button key={lastDeleted.key} autoFocus onClick={() => restore(lastDeleted)}>
              Undo
            </Button>
          </p>
        )}
        {models?.length === 0 && <p>Nothing is here yet.</p>}
        <ul className="shelf">
          {models?.map((saved) => (
            <Entry key={saved.key} saved={saved} current={isOpen(saved)} actions={actionsOn(saved)} />
          ))}
        </ul>
      </div>
    </Dialog>
  );
}

interface Actions {
  open(): void;
  rename(title: string): void;
  duplicate(): void;
  remove(): void;
}

function Entry({ saved, current, actions }: { saved: Saved; current: boolean; actions: Actions }) {
  const [renaming, setRenaming] = useState(false);
  const title = titleOf(saved.document);
  const { text } = saved.document.files[0];
  function rename(given: string): void {
    setRenaming(false);
    if (given.trim() !== '' && given !== title) actions.rename(given.trim());
  }
  return (
    <li aria-current={current}>
      {renaming ? (
        <input
          aria-label="New title"
          autoFocus
          defaultValue={title}
          maxLength={200}
          onFocus={({ target }) => target.select()}
          onBlur={({ target }) => rename(target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' && event.key !== 'Escape') return;
            event.preventDefault();
            if (event.key === 'Escape') event.currentTarget.value = title;
            event.currentTarget.closest('li')?.querySelector('button')?.focus();
          }}
        />
      ) : (
        <button type="button" className="shelf-open" onClick={actions.open}>
          <strong>{title}</strong>{' '}
          <span className="small muted">
            {WHEN.format(saved.changed)} ·{' '}
            {(/\b(minimize|maximize)\b[^;]*/.exec(text)?.[0] ?? text).slice(0, PREVIEW_LENGTH)}
          </span>
        </button>
      )}
      <Button look="quiet" icon={Pencil} label={`Rename ${title}`} onClick={() => setRenaming(true)} />
      <Button look="quiet" icon={CopyPlus} label={`Duplicate ${title}`} onClick={actions.duplicate} />
      <Button look="quiet" icon={Trash2} label={`Delete ${title}`} onClick={actions.remove} />
    </li>
  );
}
