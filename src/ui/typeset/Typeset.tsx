import { memo, useEffect, useState } from 'react';
import type { TypesetLine } from '../../formats/ampl/tex/lines.ts';
import { plural } from '../../numerics/format.ts';
import { Tex } from '../components/Tex.tsx';
import { language } from '../editor/language.ts';
import { asShown } from '../editor/text.ts';
import { goTo } from '../editor/view.ts';
import { hover } from '../store/linking.ts';
import { askedAfterOpening } from '../store/opening.ts';
import { useWorkbench, type Linked } from '../store/store.ts';
import { useQuery } from '../workers/use-query.ts';
import './typeset.css';

const HEADS = { min: 'min', max: 'max', constraint: 's.t.', pair: 's.t.', variable: 's.t.', definition: 'with' };
const LINKS = {
  min: 'objective',
  max: 'objective',
  constraint: 'constraint',
  pair: 'pair',
  variable: 'variable',
  definition: undefined,
} as const;

const Line = memo(function Line({ line, head }: { readonly line: TypesetLine; readonly head: string }) {
  const { name, role, tex, over } = line;
  const kind = LINKS[role];
  const isPart = (item?: Linked) => item !== undefined && item.kind === kind && `${item.name}`.split('[')[0] === name;
  const isLit = useWorkbench(({ hovered }) => isPart(hovered));
  const enter = () => hover(kind && { kind, name });
  const leave = () => hover(undefined);
  return (
    <li
      data-role={role}
      data-lit={isLit || undefined}
      onPointerEnter={enter}
      onPointerLeave={leave}
      onFocus={enter}
      onBlur={leave}
    >
      <span className="typeset-head">{head}</span>
      <span className="typeset-formula">
        {tex === undefined ? (
          <span className="muted small">too long to typeset</span>
        ) : (
          <Tex>{`\\displaystyle ${tex}`}</Tex>
        )}
        {over && (
          <span className="typeset-over">
            {' '}
            for <Tex>{over}</Tex>
          </span>
        )}
      </span>
      <button type="button" className="typeset-name" title={`Show ${name} in the text`} onClick={() => goTo(line)}>
        {name}
      </button>
    </li>
  );
});

/** The first model comes whole. After it new lines come one to a frame, or setting a pasted model would hold up the page. */
function useOneAtATime(all: readonly TypesetLine[] | undefined): readonly TypesetLine[] {
  const [known, setKnown] = useState<ReadonlySet<string>>();
  const fresh = all?.filter(({ name }) => known && !known.has(name)) ?? [];
  const waiting = new Set(fresh.slice(1));
  const lines = all?.filter((line) => !waiting.has(line)) ?? [];
  const isBehind = all !== undefined && (!known || fresh.length > 0);
  useEffect(() => {
    if (!isBehind) return;
    const frame = requestAnimationFrame(() => setKnown(new Set(lines.map(({ name }) => name))));
    return () => cancelAnimationFrame(frame);
  });
  return lines;
}

/** The last model that could be read, as mathematics. Each pair is in its normal form, so that signs can be checked. */
export function Typeset() {
  const files = useWorkbench(({ model }) => model && asShown(model.files));
  const isBehind = useWorkbench(({ fault }) => fault !== undefined);
  const { value } = useQuery(askedAfterOpening(language.typeset), files);
  const lines = useOneAtATime(value?.lines);
  if (!value || !files) return null;
  const { omitted } = value;
  const headOf = (k: number) =>
    k > 0 && HEADS[lines[k - 1].role] === HEADS[lines[k].role] ? '' : HEADS[lines[k].role];
  return (
    <div className="typeset" data-behind={isBehind || undefined}>
      <ul aria-label="The model, typeset">
        {lines.map((line, k) => (
          <Line key={line.name} line={line} head={headOf(k)} />
        ))}
      </ul>
      {omitted > 0 && <p className="muted small">and {plural(omitted, 'more declaration')}</p>}
    </div>
  );
}
