import type { Data, Layout } from 'plotly.js';
import { useMemo, useState } from 'react';
import { pointText } from '../../../analysis/plane/text.ts';
import { blocksOf } from '../../../model/questions/cones.ts';
import { eigenpairAt, slackOf } from '../../../model/questions/pencil.ts';
import { largestEntry, range } from '../../../numerics/dense/matrix.ts';
import { norm2, type Vector } from '../../../numerics/vector.ts';
import { Chart } from '../../plot/Chart.tsx';
import { useShownPoint } from '../../plot/points.ts';
import { usePalette, type Palette } from '../../theme/palette.ts';
import './pictures.css';
import { useQuestion } from '../queries.ts';

const FACETS = 48;
const HEIGHT = 1.15;
const RIM = range(FACETS + 1).map((k) => [
  HEIGHT,
  HEIGHT * Math.cos((2 * Math.PI * k) / FACETS),
  HEIGHT * Math.sin((2 * Math.PI * k) / FACETS),
]);

/** The axis of the cone points up. */
const coordinates = (points: readonly ArrayLike<number>[]) => ({
  x: points.map((at) => at[1]),
  y: points.map((at) => at[2]),
  z: points.map((at) => at[0]),
});

/** Which of the three ways to be complementary a block takes. */
function relationOf(x: Vector, w: Vector, unit: number): string {
  const [xSize, wSize] = [norm2(x), norm2(w) / unit];
  const depth = (v: Vector) => (v[0] - norm2(v.subarray(1))) / norm2(v);
  const near = (value: number) => Math.abs(value) <= 1e-6;
  if (near(xSize))
    return near(wSize) || depth(w) > -1e-6 ? 'x = 0, so w may be anywhere in the cone' : 'not complementary';
  if (near(wSize) && depth(x) > -1e-6) return `x is ${near(depth(x)) ? 'on' : 'inside'} the cone and w = 0`;
  const opposite =
    near(depth(x)) && near(depth(w)) && near(x.reduce((sum, entry, k) => sum + entry * w[k], 0) / xSize / norm2(w));
  return opposite ? 'x and w are on opposite sides of the boundary, at a right angle' : 'not complementary';
}

/** In three dimensions: a larger block is turned so that x and w lie in view, which keeps their lengths and angle. */
function inSpace(x: Vector, w: Vector): number[][] {
  if (x.length <= 3) return [x, w].map((v) => range(3).map((k) => v[k] ?? 0));
  const radius = norm2(x.subarray(1));
  const along = radius > 0 ? x.reduce((sum, entry, k) => sum + (k > 0 ? entry * w[k] : 0), 0) / radius : 0;
  return [
    [x[0], radius, 0],
    [w[0], along, Math.sqrt(Math.max(0, norm2(w.subarray(1)) ** 2 - along ** 2))],
  ];
}

function traces(vectors: number[][], lengths: number[], { contour, muted, pieces, scale }: Palette): Data[] {
  const fan = range(FACETS);
  const surface = {
    type: 'mesh3d',
    ...coordinates([[0, 0, 0], ...RIM]),
    i: fan.map(() => 0),
    j: fan.map((k) => k + 1),
    k: fan.map((k) => k + 2),
    color: contour,
    opacity: 0.35,
    hoverinfo: 'skip',
  };
  const line = (points: number[][], dash = 'solid') => ({
    type: 'scatter3d',
    mode: 'lines',
    ...coordinates(points),
    line: { color: muted, width: 2, dash },
    hoverinfo: 'skip',
  });
  const arrows = vectors.map((v, k) => {
    const tip = v.map((entry) => (lengths[k] > 1e-6 ? (HEIGHT * entry) / Math.max(...v.map(Math.abs)) : 0));
    const color = pieces[1 - k];
    return {
      ...{ type: 'scatter3d', mode: 'text+lines+markers', ...coordinates([[0, 0, 0], tip]), hoverinfo: 'skip' },
      ...{
        text: ['', `${'xw'[k]}${lengths[k] > 1e-6 ? '' : ' = 0'}`],
        textposition: lengths[k] > 1e-6 ? 'top center' : 'bottom center',
        textfont: { color, size: 20 * scale },
      },
      ...{
        line: { color, width: 9 },
        marker: { color, size: [0, 9], symbol: 'diamond', opacity: 1, line: { width: 0 } },
      },
    };
  });
  return [
    surface,
    line(RIM),
    line(
      [
        [0, 0, 0],
        [1.3, 0, 0],
      ],
      'dash',
    ),
    ...arrows,
  ] as Data[];
}

const HIDDEN = { visible: false };
const LAYOUT = {
  margin: { l: 0, r: 0, t: 0, b: 0 },
  uirevision: 'kept',
  scene: {
    xaxis: HIDDEN,
    yaxis: HIDDEN,
    zaxis: HIDDEN,
    aspectmode: 'data',
    camera: { eye: { x: 1.75, y: 0.75, z: 0.85 } },
  },
} as Partial<Layout>;

/** One Lorentz cone, with the directions of its blocks of x and w. */
export default function LorentzTab() {
  const [question, { x: point }, palette] = [useQuestion(), useShownPoint(), usePalette()];
  const [wanted, choose] = useState(0);
  const scene = useMemo(() => {
    if (question?.class !== 'SOCEiCP' || point?.length !== question.A.length + 1) return undefined;
    const pair = eigenpairAt(point);
    const [w, unit] = [slackOf(question, pair), largestEntry(question.A) || 1];
    const blocks = blocksOf(question.cones).map(({ from, to }) => [pair.x.slice(from, to), w.slice(from, to)]);
    const chosen = Math.min(wanted, blocks.length - 1);
    const [xs, ws] = blocks[chosen];
    const data = traces(inSpace(xs, ws), [norm2(xs), norm2(ws) / unit], palette);
    return { data, chosen, xs, ws, relations: blocks.map(([own, slack]) => relationOf(own, slack, unit)) };
  }, [question, point, wanted, palette]);
  if (!scene) return null;
  const { data, chosen, xs, ws, relations } = scene;
  const values =
    xs.length <= 3
      ? `x = ${pointText(xs, 3)}, w = ${pointText(ws, 3)}`
      : `A cone of size ${xs.length}, turned so that x and w are in view`;
  const note = `${values}: ${relations[chosen]}.`;
  return (
    <>
      {relations.length > 1 && (
        <div className="plot-tools">
          <select
            className="matrix-wide"
            aria-label="Cone"
            value={chosen}
            onChange={({ target }) => choose(Number(target.value))}
          >
            {relations.map((relation, k) => (
              <option key={k} value={k}>
                Cone {k + 1}: {relation}
              </option>
            ))}
          </select>
        </div>
      )}
      <Chart data={data} layout={LAYOUT} description={`The Lorentz cone. ${note}`} />
      <p className="plot-caption" data-figure-text>
        {note} The arrows show directions only. Drag to turn the cone.
      </p>
    </>
  );
}
