import { Check } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { MethodCard } from '../../../workers/queries/model.ts';
import { plural } from '../../numerics/format.ts';
import { moveFocus } from '../components/arrow-keys.ts';
import { Dialog } from '../components/Dialog.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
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
  const taking = found.filter((method) => !refusalOf(method));
  const refusing = found.filter(refusalOf);
  const groups = groupsOf(taking, model);
  const isSearching = search.trim() !== '';
  const opens = (own: readonly MethodCard[]) => isSearching || own.some(({ id }) => id === chosen);

  function choose({ id }: MethodCard): void {
    if (id !== chosen) edit({ method: id, options: {} });
    onClose();
  }

  return (
    <Dialog title="Method" wide onClose={onClose}>
      <div className="picker" onKeyDown={(event) => moveFocus(event, 'summary, button.picker-method', 'column')}>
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
              choose(taking.find(({ id }) => id === search.trim()) ?? groups[0].methods[0]);
            }}
          />
        </div>
        {groups.map(({ methods, isSuited, ...names }) => (
          <Group key={names.heading + isSearching} {...names} count={methods.length} open={isSuited || opens(methods)}>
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
          </Group>
        ))}
        {refusing.length > 0 && (
          <Group
            key={`${isSearching}`}
            heading="Not for this model"
            gloss="each with the reason"
            count={refusing.length}
            open={opens(refusing)}
          >
            {refusing.map((method) => (
              <p key={method.id} className="picker-method muted">
                <strong>{method.title}</strong> <span>{refusalOf(method)}</span>
              </p>
            ))}
          </Group>
        )}
        {found.length === 0 && (
          <p className="muted">{pending ? 'Looking at the model…' : 'No method has these words.'}</p>
        )}
      </div>
    </Dialog>
  );
}

interface GroupProps {
  readonly heading: string;
  readonly gloss: string;
  readonly count: number;
  readonly open: boolean;
  readonly children: ReactNode;
}

function Group({ heading, gloss, count, open, children }: GroupProps) {
  const title = (
    <>
      <span>
        {heading} <span className="picker-gloss">{gloss}</span>
      </span>
      <span className="picker-gloss picker-count">{count}</span>
    </>
  );
  return (
    <Disclosure title={title} initiallyOpen={open}>
      {children}
    </Disclosure>
  );
}

function sizeOf({ description: { class: kind, variables, constraints, pairs } }: Model): string {
  return `${kind} · ${plural(variables, 'variable')}, ${plural(constraints, 'constraint')}, ${plural(pairs, 'pair')}`;
}
