import { numberText } from '../../../analysis/plane/text.ts';
import { HeatMap, heatOf, LARGEST_PRINTED, largestIn } from '../HeatMap.tsx';
import '../matrix.css';

/** A matrix to read and not to edit: coloured numbers, or colours alone if it is large. */
export function PrintedMatrix({
  name,
  rows,
  largest = largestIn(rows),
}: {
  readonly name: string;
  readonly rows: readonly ArrayLike<number>[];
  readonly largest?: number;
}) {
  return (
    <figure className="matrix-printed">
      {rows.length <= LARGEST_PRINTED ? (
        <div className="matrix-grid" style={{ gridTemplateColumns: `repeat(${rows.length}, auto)` }}>
          {rows.flatMap((row, i) =>
            Array.from(row, (value, j) => (
              <span key={`${i},${j}`} style={{ background: heatOf(value, largest) }} data-figure-text>
                {numberText(value, 3)}
              </span>
            )),
          )}
        </div>
      ) : (
        <HeatMap rows={rows} largest={largest} aria-label={`${name} as a heat map.`} />
      )}
      <figcaption data-figure-text>{name}</figcaption>
    </figure>
  );
}
