import { useState } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText, pointText } from '../../../analysis/plane/text.ts';
import { plural } from '../../../numerics/format.ts';
import { clamp } from '../../../numerics/vector.ts';
import { Key, seriesColour } from '../../plot/Key.tsx';
import { useWorkbench } from '../../store/store.ts';
import { useQuery } from '../../workers/use-query.ts';
import { isGrid, isList } from '../draft.ts';
import { matrixQueries } from '../queries.ts';
import { saveDraft, useDraft } from '../use-draft.ts';
import { complementaryCones, type Cone } from './cones.ts';
import { Arrow, Dot, Figure, Handle, pathOf, Text, ticksOver } from './Figure.tsx';

const COLOURS = [4, 2, 3, 1].map(seriesColour);
const subscripted = (name: string) => name.replace(/\d/, (digit) => '₀₁₂'[Number(digit)]);

/** Step 1 of the copositivity test is Lemke's method with this q. */
const MINUS_E = [-1, -1];

/** An LCP of order 2 in the plane of q. */
export default function ConesTab() {
  const draft = useDraft();
  const files = useWorkbench(({ model }) => model?.files);
  const [heldReach, hold] = useState<number>();
  const isTest = draft?.class === 'copositivity';
  const [M, given] = [draft?.M, isTest ? MINUS_E : draft?.q];
  const lcp =
    isGrid(M) && M.length === 2 && isList(given) && given.length === 2
      ? { M, q: [given[0], given[1]] as Point }
      : undefined;
  const vectors = { M: lcp?.M.map((row) => Float64Array.from(row)) ?? [], q: Float64Array.from(lcp?.q ?? []) };
  const path = useQuery(matrixQueries.lemkePath, lcp && files, vectors).value;
  if (!lcp) return <p className="plot-empty muted">The cones appear once M and q can be read.</p>;

  const { q } = lcp;
  const cones = complementaryCones(lcp.M, q);
  const solutions = [...new Set(cones.flatMap(({ z }) => (z ? [pointText(z)] : [])))];
  const several = cones.some(({ z, isFlat }) => z && isFlat)
    ? 'Solutions include'
    : `${plural(solutions.length, 'solution')}:`;
  const found =
    solutions.length === 0
      ? 'q lies in no cone, so there is no solution.'
      : `${several} z = ${solutions.join(' and ')}.`;
  const ending = !path
    ? ''
    : path.pivots.length === 0
      ? " Lemke's method has nothing to do."
      : ` Lemke's method ends ${path.end === 'solution' ? 'at q' : 'on a ray'} after ${plural(path.pivots.length, 'pivot')}.`;
  const stops = path?.pivots.map(({ z0 }): Point => [q[0] + z0, q[1] + z0]) ?? [];
  // A leg that turns back is drawn beside the one before it.
  const ways = stops.slice(1).map((stop, k) => stop[0] > stops[k][0]);
  const lanes = ways.map((_, k) => ways.slice(1, k + 1).filter((way, i) => way !== ways[i]).length);
  // The scale moves in octaves, and not at all during a drag.
  const extent = Math.max(...[q, ...stops].map((at) => Math.hypot(...at))) || 1;
  const reach = heldReach ?? 1.25 * 2 ** Math.ceil(Math.log2(extent));
  const grain = 10 ** Math.floor(Math.log10(reach / 20));

  return (
    <>
      <Figure description={`The four complementary cones, with q = ${pointText(q)}. ${found}${ending}`}>
        {({ width, height }) => {
          const radius = Math.min(width - 28, height) / 2 - 34;
          const unit = radius / reach;
          const pixel = ([x, y]: Point): Point => [width / 2 + unit * x, height / 2 - unit * y];
          const toward = (edge: Point, length: number) =>
            pixel([(edge[0] * length) / Math.hypot(...edge), (edge[1] * length) / Math.hypot(...edge)]);
          const columns = [...cones[0].edges, ...cones[3].edges];
          const snapped = (value: number) =>
            Number((Math.round(clamp(value, -reach, reach) / grain) * grain).toPrecision(6));
          const aside = (at: Point, lane: number): Point => [pixel(at)[0] - 6 * lane, pixel(at)[1] - 6 * lane];
          return (
            <>
              {cones.map((cone, k) => (
                <Sector
                  key={k}
                  cone={cone}
                  colour={COLOURS[k]}
                  radius={radius * (1 - 0.07 * k)}
                  centre={pixel([0, 0])}
                />
              ))}
              <path
                className="matrix-axis"
                d={pathOf([pixel([-reach, 0]), pixel([reach, 0])]) + pathOf([pixel([0, -reach]), pixel([0, reach])])}
              />
              {ticksOver(-reach * 0.9, reach * 0.9, 5)
                .filter(Boolean)
                .map((tick) => (
                  <Text key={tick} at={[pixel([tick, 0])[0], height / 2 - 10]} className="matrix-faint">
                    {numberText(tick)}
                  </Text>
                ))}
              {columns.map((edge, k) => {
                const crowding = columns
                  .slice(0, k)
                  .filter(
                    (other) => Math.hypot(...toward(other, reach).map((at, i) => at - toward(edge, reach)[i])) < 30,
                  ).length;
                const [x, y] = toward(edge, reach + (21 + (8 * Math.abs(edge[0])) / Math.hypot(...edge)) / unit);
                // Labels that meet stand in a row across their arrows, where there is always room.
                const isUpright = Math.abs(edge[1]) > Math.abs(edge[0]);
                return (
                  Math.hypot(...edge) > 0 && (
                    <g key={k}>
                      <Arrow from={pixel([0, 0])} to={toward(edge, reach + 4 / unit)} className="matrix-edge" />
                      <Text
                        at={[
                          clamp(x, 20, width - 20) + (isUpright ? 34 * crowding : 0),
                          y + (isUpright ? 0 : 20 * crowding),
                        ]}
                        className="matrix-maths matrix-halo"
                      >
                        {['e₁', 'e₂', '−M₁', '−M₂'][k]}
                      </Text>
                    </g>
                  )
                );
              })}
              {stops.length > 0 && (
                <path
                  className="matrix-line matrix-dashed"
                  d={pathOf([pixel(q), pixel([q[0] + 4 * reach, q[1] + 4 * reach])])}
                />
              )}
              {stops
                .slice(1)
                .map(
                  (stop, k) =>
                    Math.abs(stop[0] - stops[k][0]) * unit > 1 && (
                      <Arrow
                        key={k}
                        from={aside(stops[k], lanes[k])}
                        to={aside(stop, lanes[k])}
                        className="matrix-path"
                      />
                    ),
                )}
              {stops.map((stop, k) => (
                <g key={k}>
                  <Dot at={pixel(stop)} r={3.5} className="matrix-ink" />
                  <Text
                    at={[
                      pixel(stop)[0] + 14,
                      pixel(stop)[1] +
                        14 +
                        14 * stops.slice(0, k).filter((other) => Math.abs(other[0] - stop[0]) * unit < 12).length,
                    ]}
                    className="matrix-start matrix-halo"
                  >
                    {k + 1}. {subscripted(path?.pivots[k].entering ?? '')} in,{' '}
                    {subscripted(path?.pivots[k].leaving ?? '')} out
                  </Text>
                </g>
              ))}
              <Text at={[pixel(q)[0] - 15, pixel(q)[1] - 13]} className="matrix-maths matrix-halo">
                q
              </Text>
              {isTest ? (
                <Dot at={pixel(q)} r={6} className="matrix-current" />
              ) : (
                <Handle
                  at={pixel(q)}
                  label={`q = ${pointText(q)}`}
                  stride={Math.max(1, Math.round(reach / 25 / grain)) * grain * unit}
                  onGrip={(held) => hold(held ? reach : undefined)}
                  onMove={([x, y]) =>
                    saveDraft({ ...draft, q: [snapped((x - width / 2) / unit), snapped((height / 2 - y) / unit)] }, 'q')
                  }
                />
              )}
            </>
          );
        }}
      </Figure>
      <div className="plot-caption">
        <ul className="plot-legend">
          {cones.map(({ names }, k) => (
            <Key key={k} text={`${names.join(', ')} basic`}>
              <rect x={-7} y={-5} width={14} height={10} className="matrix-sector" style={{ color: COLOURS[k] }} />
            </Key>
          ))}
          <Key text="Lemke's path on q + z₀e">
            <path d="M-9 0H9" className="matrix-line matrix-path" />
          </Key>
        </ul>
        <p className="matrix-note" data-figure-text>
          {found}
          {ending}
          {isTest && ' Here q = −e, for which a ray shows that M is not strictly copositive.'}
        </p>
      </div>
    </>
  );
}

/** Each cone has a radius of its own, so that those which overlap can be told apart. */
function Sector({
  cone: { edges, z, isFlat },
  colour,
  radius,
  centre,
}: {
  readonly cone: Cone;
  readonly colour: string;
  readonly radius: number;
  readonly centre: Point;
}) {
  const ends = edges
    .filter((edge) => Math.hypot(...edge) > 0)
    .map(([x, y]): Point => [centre[0] + (radius * x) / Math.hypot(x, y), centre[1] - (radius * y) / Math.hypot(x, y)]);
  const sweep = edges[0][0] * edges[1][1] - edges[0][1] * edges[1][0] > 0 ? 0 : 1;
  const d = isFlat
    ? ends.map((end) => pathOf([centre, end])).join('')
    : `${pathOf([centre, ends[0]])}A${radius} ${radius} 0 0 ${sweep} ${ends[1].join(' ')}Z`;
  return <path className="matrix-sector" data-holds={z ? '' : undefined} style={{ color: colour }} d={d} />;
}
