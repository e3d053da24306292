import { Check } from 'lucide-react';
import { useState } from 'react';
import type { MethodCard } from '../../../workers/queries/model.ts';
import { plural } from '../../numerics/format.ts';
import { moveFocus } from '../components/arrow-keys.ts';
import { Dialog } from '../components/Dialog.tsx';
import { edit } from '../store/document.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { modelQueries } from '../workers/core.ts';
import { useQuery } from '../workers/use-query.ts';
import { groupsOf, matches } from './grouping.ts';

export function MethodPicker({ onClose }: { onClose(): void }) {
  const methods = useWorkbench((state) => state.methods);
  const model = useWorkbench((state) => state.model);
  const chosen = useWorkbench(({ document }) => document.method);
  const [search, setSearch] = useState('');
  const { value, pending } = useQuery(modelQueries.refusals, model?.files);

  const refusalOf = (method: MethodCard) => value?.find(({ id }) => id === method.id)?.refusal;
  const found = pending ? [] : methods.filter((method) => matches(method, search));
  const groups = groupsOf(
    found.filter((method) => !refusalOf(method)),
    model,
  );
  const refusing = found.filter(refusalOf);

  function choose({ id }: MethodCard): void {
    if (id !== chosen) edit({ method: id, options: {} });
    onClose();
  }

  return (
    <Dialog title="Method" wide onClose={onClose}>
      <div className="picker" onKeyDown={(event) => moveFocus(event, 'button.picker-method', 'column')}>
        <div className="picker-head">
          {model && <p className="muted">{sizeOf(model)}</p>}
          <input
            type="search"
            aria-label="Find a method"
            placeholder="Find by name or author"
            data-autofocus
            value={search}
            onChange={({ target }) => setSearch(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || groups.length === 0) return;
              event.preventDefault();
              choose(
                groups.flatMap((group) => group.methods).find(({ id }) => id === search.trim()) ?? groups[0].methods[0],
              );
            }}
          />
        </div>
        {groups.map(({ heading, methods }) => (
          <div key={heading} role="group" aria-label={heading}>
            <h3>{heading}</h3>
            {methods.map((method) => (
              <button
                key={method.id}
                type="button"
                className="picker-method"
                title={method.source}
                aria-current={method.id === chosen}
                onClick={() => choose(method)}
              >
                <strong>
                  {method.id === chosen && <Check aria-hidden />}
                  {method.title}
                </strong>{' '}
                <span>{method.summary}</span>
              </button>
            ))}
          </div>
        ))}
        {refusing.length > 0 && (
          <div role="group" aria-label="Not for this model" tabIndex={0}>
            <h3>Not for this model</h3>
            {refusing.map((method) => (
              <p key={method.id} className="picker-method muted">
                <strong>{method.title}</strong> <span>{refusalOf(method)}</span>
              </p>
            ))}
          </div>
        )}
        {found.length === 0 && (
          <p className="muted">{pending ? 'Looking at the model…' : 'No method has these words.'}</p>
        )}
      </div>
    </Dialog>
  );
}

function sizeOf({ description: { class: kind, variables, constraints, pairs } }: Model): string {
  return `${kind} · ${plural(variables, 'variable')}, ${plural(constraints, 'constraint')}, ${plural(pairs, 'pair')}`;
}
