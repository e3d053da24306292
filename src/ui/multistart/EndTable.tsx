import { rankText } from '../../analysis/plane/stationary/rank.ts';
import { coordinateText, pointText } from '../../analysis/plane/text.ts';
import { Swatch } from '../plot/Key.tsx';
import { namedIn } from '../plot/points.ts';
import { edit } from '../store/document.ts';
import type { Model } from '../store/store.ts';
import { colourOf, type End } from './ends.ts';

/** With more variables a point is not written out. */
const MOST_WRITTEN = 4;

interface Props {
  readonly model: Model;
  readonly ends: readonly End[];
  onPoint(place: number | undefined): void;
}

/** Choosing a row puts the probe on its point. */
export function EndTable({ model, ends, onPoint }: Props) {
  const showsPoint = model.variables.length <= MOST_WRITTEN;
  return (
    <div className="starts-table" tabIndex={0} role="group" aria-label="End points">
      <table className="table">
        <thead>
          <tr>
            <Cell as="th" text="End point" />
            <Cell as="th" text="Class" />
            {model.objective !== undefined && <Cell as="th" text={model.objective} number />}
            <Cell as="th" text="Starts" number />
          </tr>
        </thead>
        <tbody onPointerLeave={() => onPoint(undefined)}>
          {ends.map(({ place, x, rank, objective, count }) => (
            <tr key={place} onPointerEnter={() => onPoint(place)} onClick={() => edit({ probe: namedIn(model, x) })}>
              <th scope="row">
                <button type="button" title="Show the verdict on this point">
                  <Swatch>
                    <circle r={5} style={{ fill: colourOf(place) }} />
                  </Swatch>{' '}
                  <span data-figure-text>{showsPoint ? `${place}: ${pointText(x)}` : place}</span>
                </button>
              </th>
              <Cell text={rankText(rank)} />
              {objective !== null && <Cell text={coordinateText(objective, 7)} number />}
              <Cell text={`${count}`} number />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Cell({ as: Tag = 'td', text, number }: { as?: 'td' | 'th'; text: string; number?: boolean }) {
  return (
    <Tag className={number ? 'number' : undefined}>
      <span data-figure-text>{text}</span>
    </Tag>
  );
}
