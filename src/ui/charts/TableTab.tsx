import { useVirtualizer } from '@tanstack/react-virtual';
import { useMemo, useRef, useState } from 'react';
import type { Entry } from '../../analysis/plane/listing.ts';
import { numberText } from '../../analysis/plane/text.ts';
import type { Multipliers } from '../../analysis/verdict/verdict.ts';
import { useShownPoint } from '../plot/points.ts';
import { useJob } from '../plot/use-job.ts';
import { useLink } from '../store/linking.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import './charts.css';
import { listingQueries } from './queries.ts';
import { useCalm } from './use-calm.ts';

const COLUMNS = ['Name', 'Kind', 'Value', 'Lower', 'Upper', 'State', 'Multiplier'];
const NUMERIC = ['Value', 'Lower', 'Upper', 'Multiplier'];
/** In pixels, as in charts.css. */
const ROW_HEIGHT = 24;

const cellText = (value: number) => numberText(value, Math.abs(value) < 1e-3 || Math.abs(value) >= 1e7 ? 3 : 6);

const kindOf = ({ kind, side }: Entry) => (side ? `pair, ${side}` : kind);

function multiplierOf({ kind, side, name }: Entry, multipliers: Multipliers): number {
  const own = multipliers[side ?? (kind === 'variable' ? 'bounds' : 'constraints')];
  return Object.hasOwn(own, name) ? own[name] : 0;
}

export default function TableTab() {
  const model = useWorkbench((state) => state.model);
  const shown = useShownPoint();
  const calm = useCalm(shown.x);
  const x = useWorkbench(({ solving }) => solving) ? calm : shown.x;
  const job = useMemo(
    () =>
      model && x?.length === model.variables.length
        ? (signal: AbortSignal) => listingQueries.entries({ files: model.files, signal }, x)
        : undefined,
    [model, x],
  );
  const entries = useJob(job).value;
  const verdict = useWorkbench(({ judgement, judging, verdictHidden }) =>
    judging || verdictHidden ? undefined : judgement?.check?.verdict,
  );
  const isJudged = shown.what === 'the probe' || shown.what === 'the final point';
  const proved = (['S', 'M', 'A', 'C', 'W'] as const).find((name) => isJudged && verdict?.witnesses?.[name]);
  const multipliers = proved && verdict?.witnesses?.[proved];

  const [search, setSearch] = useState('');
  const rows = useMemo(() => {
    const words = search.toLowerCase().split(/\s+/);
    const matches = (entry: Entry) =>
      words.every((word) => `${entry.name} ${kindOf(entry)} ${entry.state}`.toLowerCase().includes(word));
    return entries?.filter(matches) ?? [];
  }, [entries, search]);

  const scroller = useRef<HTMLDivElement>(null);
  const height = ROW_HEIGHT * usePalette().scale;
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from it is passed to memoised code
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => height,
    overscan: 10,
  });
  const items = list.getVirtualItems();
  return (
    <>
      <div className="plot-tools">
        <input
          type="search"
          aria-label="Search the table"
          placeholder="A name, a kind or a state"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <span className="muted" role="status">
          {rows.length} of {entries?.length ?? 0} rows at {shown.what}
        </span>
      </div>
      <div ref={scroller} className="charts-table" tabIndex={0} role="group" aria-label="Values">
        <table className="table" aria-rowcount={rows.length + 1}>
          <thead>
            <tr>
              {COLUMNS.map((column) => (
                <th key={column} className={NUMERIC.includes(column) ? 'number' : undefined}>
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr aria-hidden style={{ height: (items[0]?.index ?? 0) * height }} />
            {items.map(({ index }) => (
              <Row key={index} index={index} entry={rows[index]} multipliers={multipliers} />
            ))}
            <tr aria-hidden style={{ height: (rows.length - 1 - (items.at(-1)?.index ?? -1)) * height }} />
          </tbody>
        </table>
      </div>
      <p className="plot-caption">
        {proved
          ? `One set of multipliers that proves ${proved}-stationarity, for the minimised objective and rows read as ≥ 0.`
          : 'Multipliers are shown at a judged point that is stationary.'}
      </p>
    </>
  );
}

function Row({
  entry,
  index,
  multipliers,
}: {
  readonly entry: Entry;
  readonly index: number;
  readonly multipliers?: Multipliers;
}) {
  const { kind, name, value, lower, upper, state } = entry;
  const bound = (limit: number) => (Number.isFinite(limit) ? cellText(limit) : '');
  return (
    <tr aria-rowindex={index + 2} {...useLink({ kind, name })}>
      <th scope="row" title={name}>
        {name}
      </th>
      <td className="muted">{kindOf(entry)}</td>
      <td className="number" title={String(value)}>
        {cellText(value)}
      </td>
      <td className="number muted">{bound(lower)}</td>
      <td className="number muted">{bound(upper)}</td>
      <td className={state === 'violated' || state === 'fractional' ? 'fault' : undefined}>
        {state === 'inactive' ? '' : state}
      </td>
      <td className="number">
        {multipliers && state !== 'inactive' ? cellText(multiplierOf(entry, multipliers)) : ''}
      </td>
    </tr>
  );
}
