import { useState } from 'react';
import { documentOf } from '../../formats/document.ts';
import type { Part } from '../../formats/kkt/follower.ts';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { openDocument } from '../store/document.ts';
import { useWorkbench } from '../store/store.ts';
import { useQuery } from '../workers/use-query.ts';
import { formats, showImportDialog } from './state.ts';

const GROUPS = { variable: 'chooses', objective: 'optimises', constraint: 'is bound by' } as const;
const PREVIEWED_CHARACTERS = 20_000;

const EXAMPLE = `# Bard 1988. The leader chooses x,
# and then the follower chooses y.
var x >= 0;
var y >= 0;

minimize outer:
  (x - 5)^2 + (2*y + 1)^2;
minimize inner:
  (y - 1)^2 - 1.5*x*y;

subject to c1: 3*x - y >= 3;
subject to c2: x - 0.5*y <= 4;
subject to c3: x + y <= 7;
`;

function Marks({
  parts,
  marked,
  onChange,
}: {
  parts: readonly Part[];
  marked: readonly string[];
  onChange(marked: string[]): void;
}) {
  function toggle({ kind, name }: Part): void {
    const rivals = parts.filter((part) => part.name === name || (kind === 'objective' && part.kind === kind));
    const others = marked.filter((mark) => !rivals.some((rival) => rival.name === mark));
    onChange(marked.includes(name) ? others : [...others, name]);
  }
  return Object.entries(GROUPS).map(([kind, verb]) => (
    <fieldset key={kind} className="import-marks" hidden={parts.every((part) => part.kind !== kind)}>
      <legend>The follower {verb}</legend>
      {parts
        .filter((part) => part.kind === kind)
        .map((part) => (
          <label key={part.name} title={part.text}>
            <input
              type={kind === 'objective' ? 'radio' : 'checkbox'}
              name={kind}
              checked={marked.includes(part.name)}
              onChange={() => toggle(part)}
            />
            <code>{part.text.replace(/^(var|subject to|s\.t\.) |;$/g, '')}</code>
          </label>
        ))}
    </fieldset>
  ));
}

function Follower({ parts }: { readonly parts: readonly Part[] }) {
  const files = useWorkbench(({ document }) => document.files);
  const [marked, setMarked] = useState(() =>
    parts
      .filter(({ kind }) => kind === 'objective')
      .slice(-1)
      .map(({ name }) => name),
  );
  const hasVariable = parts.some(({ kind, name }) => kind === 'variable' && marked.includes(name));
  const { value, fault, pending } = useQuery(formats.kkt, hasVariable ? files : undefined, marked);
  const model = hasVariable && !fault ? value : undefined;

  function open(text: string): void {
    openDocument(documentOf([{ name: `${files[0].name.replace(/\.\w+$/, '')}-kkt.mod`, text }]), { own: true });
    showImportDialog();
  }

  return (
    <div className="stack">
      <div className="import-follower">
        <div className="stack">
          <Marks parts={parts} marked={marked} onChange={setMarked} />
          <p className="muted small">The bounds of its variables are the follower's too. All else is the leader's.</p>
        </div>
        <pre className="import-model" role="group" aria-label="The MPCC" aria-busy={pending} tabIndex={0}>
          {model ? (
            model.text.slice(0, PREVIEWED_CHARACTERS).replace(/^(#.*\n)+\n/, '')
          ) : (
            <span className="muted">{hasVariable ? '' : "Mark the follower's variables."}</span>
          )}
          {model && model.text.length > PREVIEWED_CHARACTERS && '…'}
        </pre>
      </div>
      {hasVariable && fault && (
        <p className="fault" role="alert">
          {fault.message}
        </p>
      )}
      <div className="stack" role="status">
        {model?.warnings.map((warning) => (
          <p key={warning} className="import-warning">
            {warning}
          </p>
        ))}
      </div>
      <div className="row import-actions">
        <Button look="primary" disabled={!model || pending} onClick={() => model && open(model.text)}>
          Open the MPCC
        </Button>
      </div>
    </div>
  );
}

export function FollowerDialog() {
  const files = useWorkbench(({ document }) => document.files);
  const { value: parts, pending } = useQuery(formats.parts, files);
  const isBilevel = (parts?.filter(({ kind }) => kind === 'objective').length ?? 0) > 1;
  return (
    <Dialog title="Follower to KKT" wide={isBilevel} onClose={() => showImportDialog()}>
      {pending ? (
        <p className="muted">Reading the model…</p>
      ) : parts && isBilevel ? (
        <Follower parts={parts} />
      ) : (
        <div className="stack">
          <p className="prose">
            A bilevel problem becomes an MPCC when its follower is replaced by the follower's KKT conditions. Write both
            levels as one model with two objectives, and come back here to mark what is the follower's.
          </p>
          <div className="row import-actions">
            <Button onClick={() => openDocument(documentOf([{ name: 'bilevel.mod', text: EXAMPLE }]))}>
              Open an example
            </Button>
          </div>
        </div>
      )}
    </Dialog>
  );
}
