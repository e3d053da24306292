import type { Explanation } from '../../../workers/queries/verdict.ts';
import type { StationarityClass } from '../../analysis/verdict/verdict.ts';
import { MultiplierPlane } from './MultiplierPlane.tsx';

/** With more biactive pairs than this, one is shown at a time. */
const MOST_PLANES = 4;

export const pairsToDraw = (biactive: readonly string[], picked?: string): readonly string[] =>
  biactive.length <= MOST_PLANES
    ? biactive
    : [picked !== undefined && biactive.includes(picked) ? picked : biactive[0]];

interface Props {
  readonly biactive: readonly string[];
  readonly drawn: readonly string[];
  readonly explanation?: Explanation;
  readonly pending: boolean;
  readonly shown: StationarityClass;
  pick(pair: string): void;
}

export function Planes({ biactive, drawn, explanation, pending, shown, pick }: Props) {
  const sets = explanation?.sets.filter(({ pair }) => drawn.includes(pair)) ?? [];
  return (
    <div className="verdict-fading stack" aria-busy={pending}>
      {biactive.length > drawn.length && (
        <label className="row small">
          {biactive.length} biactive pairs. Show
          <select value={drawn[0]} onChange={(event) => pick(event.target.value)}>
            {biactive.map((pair) => (
              <option key={pair} value={pair}>
                {pair}
              </option>
            ))}
          </select>
        </label>
      )}
      <div className="verdict-planes">
        {explanation &&
          sets.map((set) => <MultiplierPlane key={set.pair} set={set} verdict={explanation.verdict} shown={shown} />)}
      </div>
      {!pending && sets.length < drawn.length && (
        <p className="small muted">The set of multipliers could not be worked out.</p>
      )}
      {sets.length > 0 && (
        <p className="small muted">
          These are all the multipliers (ν, ξ) that balance the gradient. {shown} needs them to meet{' '}
          {shown === 'B' ? (
            <>
              both the upper half, for the branch <span className="verdict-key">G = 0</span>, and the right half, for{' '}
              <span className="verdict-key">H = 0</span>
            </>
          ) : (
            'the shaded part'
          )}
          {biactive.length > 1 &&
            (shown === 'B' ? ', in every combination of the planes' : ', in all the planes at once')}
          .{explanation?.verdict[shown] && ' A ring marks a witness.'}
        </p>
      )}
    </div>
  );
}
