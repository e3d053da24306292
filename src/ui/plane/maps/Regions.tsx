import { useId, useMemo } from 'react';
import { fromUnit, type Box } from '../../../analysis/plane/geometry.ts';
import type { Lattice } from '../../../analysis/plane/refinement.ts';
import type { Viewport } from '../viewport.ts';

export interface Paint {
  readonly colour: string;
  readonly opacity: number;
  /** A second cue, for what is not B-stationary. */
  readonly hatched: boolean;
}

/** Each label's cells as a path, and the borders between labels, in units of a cell with a node at its middle. */
function pathsOf({ columns, rows, labels }: Lattice): { areas: Map<number, string>; borders: string } {
  const areas = new Map<number, string>();
  let borders = '';
  for (let j = 0; j < rows; j++) {
    for (let i = 0, first = 0; i < columns; i++) {
      const label = labels[j * columns + i];
      if (j + 1 < rows && label !== labels[(j + 1) * columns + i]) borders += `M${i} ${j + 1}h1`;
      if (i + 1 < columns && label === labels[j * columns + i + 1]) continue;
      if (i + 1 < columns) borders += `M${i + 1} ${j}v1`;
      if (label >= 0) areas.set(label, `${areas.get(label) ?? ''}M${first} ${j}H${i + 1}v1H${first}Z`);
      first = i + 1;
    }
  }
  return { areas, borders };
}

interface Props {
  readonly lattice: Lattice;
  /** What the lattice spans. */
  readonly box: Box;
  readonly viewport: Viewport;
  paintOf(label: number): Paint;
}

export function Regions({ lattice, box, viewport, paintOf }: Props) {
  const hatch = `hatch${useId().replace(/\W/g, '')}`;
  const { areas, borders } = useMemo(() => pathsOf(lattice), [lattice]);
  const [[left, bottom], [right, top]] = [
    viewport.pixels(fromUnit(box, [0, 0])),
    viewport.pixels(fromUnit(box, [1, 1])),
  ];
  const [across, up] = [(right - left) / (lattice.columns - 1), (top - bottom) / Math.max(1, lattice.rows - 1)];
  const transform = `matrix(${across} 0 0 ${up} ${left - across / 2} ${lattice.rows > 1 ? bottom - up / 2 : bottom})`;
  return (
    <g transform={transform} data-map>
      <pattern
        id={hatch}
        patternUnits="userSpaceOnUse"
        width={7}
        height={7}
        patternTransform={`scale(${1 / across} ${1 / up}) rotate(45)`}
      >
        <path className="plane-hatch" d="M3.5 0V7" />
      </pattern>
      {[...areas].map(([label, d]) => {
        const { colour, opacity, hatched } = paintOf(label);
        return (
          <g key={label}>
            <path d={d} style={{ fill: colour }} fillOpacity={opacity} />
            {hatched && <path d={d} fill={`url(#${hatch})`} />}
          </g>
        );
      })}
      <path className="plane-map-border" d={borders} vectorEffect="non-scaling-stroke" />
    </g>
  );
}

/** For a legend's key. */
export function PaintSample({ colour, opacity, hatched }: Paint) {
  return (
    <>
      <path d="M-8-6H8V6H-8Z" style={{ fill: colour }} fillOpacity={opacity} />
      {hatched && <path className="plane-hatch" d="M-8 2l8-8M-6 6l12-12M0 6l8-8" />}
    </>
  );
}
