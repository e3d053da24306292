import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { Diagnostic } from '../../formats/ampl/language/diagnose.ts';
import { edited, type FileEdit } from '../../formats/ampl/language/edits.ts';
import type { SourceFile } from '../../formats/source.ts';
import { plural } from '../../numerics/format.ts';
import { Button } from '../components/Button.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { edit } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { areSame, asShown } from './text.ts';
import { goTo } from './view.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

interface Props {
  readonly diagnostics: readonly Diagnostic[];
  /** The text that they are about. */
  readonly files: readonly SourceFile[];
}

function applyFix(edits: readonly FileEdit[], files: readonly SourceFile[]): void {
  if (!areSame(files, asShown(useWorkbench.getState().document.files))) return;
  edit({ files: edited(files, edits) });
  const [first] = edits.toSorted((a, b) => a.start - b.start);
  const end = first.start + first.text.length;
  goTo({ file: first.file, start: end, end });
}

function Item({ diagnostic, files }: { readonly diagnostic: Diagnostic; readonly files: Props['files'] }) {
  const { severity, message, fixes, file = files[0].name, line, column = 1 } = diagnostic;
  const Icon = ICONS[severity];
  return (
    <li className={severity}>
      <Icon role="img" aria-label={severity} />
      <p>
        {line !== undefined && (
          <button
            type="button"
            className="editor-place"
            onClick={() => goTo({ endLine: line, endColumn: column, ...diagnostic, file, line, column })}
          >
            {files.length > 1 ? `${file}, line` : 'Line'} {line}
          </button>
        )}{' '}
        {message}{' '}
        {fixes.map(({ title, edits }) => (
          <Button key={title} onClick={() => applyFix(edits, files)}>
            {title}
          </Button>
        ))}
      </p>
    </li>
  );
}

function List({ diagnostics, files, label }: Props & { readonly label: string }) {
  return (
    <ul aria-label={label}>
      {diagnostics.map((diagnostic, k) => (
        <Item key={k} diagnostic={diagnostic} files={files} />
      ))}
    </ul>
  );
}

/** What is wrong with the text, each with its fixes. Notes are folded away. */
export function Diagnostics({ diagnostics, files }: Props) {
  const notes = diagnostics.filter(({ severity }) => severity === 'note');
  const faults = diagnostics.filter(({ severity }) => severity !== 'note');
  const spellings = notes.flatMap(({ fixes }) => fixes[0]?.edits ?? []);
  return (
    <div className="editor-diagnostics">
      <div aria-live="polite">
        {faults.length > 0 && <List label="Diagnostics" diagnostics={faults} files={files} />}
      </div>
      {notes.length > 0 && (
        <Disclosure title={plural(notes.length, 'note')}>
          {spellings.length > 1 && <Button onClick={() => applyFix(spellings, files)}>Change all to plain AMPL</Button>}
          <List label="Notes" diagnostics={notes} files={files} />
        </Disclosure>
      )}
    </div>
  );
}
