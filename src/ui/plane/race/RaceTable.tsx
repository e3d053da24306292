import { rankOf, rankText } from '../../../analysis/plane/stationary/rank.ts';
import { coordinateText, pointText } from '../../../analysis/plane/text.ts';
import { seriesColour, Swatch } from '../../plot/Key.tsx';
import { useWorkbench, type Model } from '../../store/store.ts';
import { formatSeconds, formatSigned, STATUSES } from '../../timeline/wording.ts';
import './race.css';
import { isUnderWay, type Racer } from './use-race.ts';

export const DASHES = [undefined, '7 4', '1 4', '10 4 1 4'] as const;

/** With more variables the end is not written out. */
const MOST_WRITTEN = 3;

interface Props {
  readonly racers: readonly Racer[];
  readonly model: Model;
  onPoint(method: string | undefined): void;
}

export function RaceTable({ racers, model, onPoint }: Props) {
  const cards = useWorkbench((state) => state.methods);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  const showsEnd = model.variables.length <= MOST_WRITTEN;
  const columns = [
    'Method',
    'Outcome',
    ...(showsEnd ? ['End'] : []),
    model.objective ?? 'Violation',
    'Iterations',
    'Time',
  ];
  const titleOf = ({ method, options }: Racer) =>
    [cards.find(({ id }) => id === method)?.title, ...Object.entries(options).map((entry) => entry.join(' = '))].join(
      ', ',
    );
  function cellsOf({ result, fault }: Racer): string[] {
    if (!result) return [fault?.message ?? 'running…'];
    const { x, status, stop, verdict, objective, violation, counts, seconds } = result;
    const remarks = [
      ...(['stationary', 'feasible', 'unknown'].includes(status) ? [] : [STATUSES[status].title.toLowerCase()]),
      ...(verdict?.feasible ? [rankText(rankOf(verdict))] : []),
      ...(violation && !verdict?.feasible ? [`violation ${formatSigned(violation, 2)}`] : []),
      ...(x || status !== 'unknown' ? [] : ['no point']),
    ];
    const outcome = [...(hidden ? ['ended'] : remarks), ...(stop === 'converged' ? [] : [stop.replace('-', ' ')])].join(
      ', ',
    );
    const end = x
      ? pointText(
          model.variables.map((name) => x[name]),
          3,
        )
      : '';
    const value = objective ?? (model.objective === undefined ? violation : null);
    return [
      outcome,
      ...(showsEnd ? [end] : []),
      value === null ? '' : coordinateText(value, 6),
      `${counts.iterations}`,
      formatSeconds(seconds),
    ];
  }
  const alignment = (k: number) => (k >= columns.length - 3 ? 'number' : undefined);
  return (
    <div className="race-table" tabIndex={0} role="group" aria-label="Outcomes" aria-busy={racers.some(isUnderWay)}>
      <table className="table">
        <thead>
          <tr>
            {columns.map((column, k) => (
              <th key={k} className={alignment(k)}>
                <span data-figure-text>{column}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody onPointerLeave={() => onPoint(undefined)}>
          {racers.map((racer, k) => (
            <tr key={racer.key} onPointerEnter={() => onPoint(racer.key)}>
              <th scope="row">
                <Swatch>
                  <path
                    d="M-9 0H9"
                    style={{ stroke: seriesColour(k) }}
                    strokeWidth={2}
                    strokeDasharray={DASHES[k % DASHES.length]}
                  />
                </Swatch>{' '}
                <span data-figure-text>{titleOf(racer)}</span>
              </th>
              {cellsOf(racer).map((cell, n, cells) => (
                <td key={n} className={alignment(n + 1)} colSpan={cells.length === 1 ? columns.length - 1 : 1}>
                  <span data-figure-text>{cell}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
