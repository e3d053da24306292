import type { Data, Layout } from 'plotly.js';
import { useMemo } from 'react';
import type { Body, Solid } from '../../../analysis/plane/solid.ts';
import { rankText } from '../../../analysis/plane/stationary/rank.ts';
import { pointText } from '../../../analysis/plane/text.ts';
import { plural } from '../../../numerics/format.ts';
import { Chart } from '../../plot/Chart.tsx';
import { Key } from '../../plot/Key.tsx';
import { useSubject } from '../../plot/points.ts';
import { axisStyle, joined, plain } from '../../plot/style.ts';
import { useJob } from '../../plot/use-job.ts';
import { useLink } from '../../store/linking.ts';
import { useWorkbench, type Model } from '../../store/store.ts';
import { usePalette, type Palette } from '../../theme/palette.ts';
import { useQuery } from '../../workers/use-query.ts';
import { rankLetters, pieceColour } from '../marks.tsx';
import '../plane.css';
import { ProbeField } from '../probe/ProbeField.tsx';
import { planeQueries } from '../queries.ts';
import '../run/run.css';
import { factsOf, useTaken } from '../run/taken.ts';
import { StationaryMenu } from '../Stationary.tsx';
import { useCensus } from '../use-census.ts';

type Lines = readonly (readonly ArrayLike<number>[])[];

const trace = (lines: Lines, look: object): Data =>
  ({
    type: 'scatter3d',
    mode: 'lines',
    x: joined(lines, 0),
    y: joined(lines, 1),
    z: joined(lines, 2),
    hoverinfo: 'skip',
    ...look,
  }) as Data;

function tracesOf({ facets, lines }: Body, color: string, width: number, opacity = 0.3): Data[] {
  const meshes = facets.map((facet) => {
    const fan = facet.slice(2).map((_, k) => k + 1);
    const [x, y, z] = [0, 1, 2].map((j) => facet.map((vertex) => vertex[j]));
    const lighting = { ambient: 1, diffuse: 0, specular: 0, fresnel: 0 };
    return {
      type: 'mesh3d',
      x,
      y,
      z,
      i: fan.map(() => 0),
      j: fan,
      k: fan.map((k) => k + 1),
      color,
      opacity,
      lighting,
      hoverinfo: 'skip',
    } as unknown as Data;
  });
  const isThin = facets.length > 0 || lines.length > 4;
  return [
    ...meshes,
    trace(lines, { line: { color, width: isThin ? width / 3 : width } }),
    trace(
      lines.filter((line) => line.length === 1),
      { mode: 'markers', marker: { color, size: width * 0.6 } },
    ),
  ];
}

function layoutOf(ranges: Solid['ranges'], names: readonly string[], palette: Palette): Partial<Layout> {
  const [xaxis, yaxis, zaxis] = ranges.map((range, j) => ({
    ...axisStyle(palette, names[j]),
    range: [...range],
    showgrid: true,
    showspikes: false,
    nticks: 6,
  }));
  const camera = { eye: { x: 1.75, y: -1.15, z: 0.8 }, center: { x: 0, y: 0, z: -0.15 } };
  // The camera stays where the visitor has turned it.
  return {
    margin: { l: 0, r: 0, t: 0, b: 0 },
    uirevision: 'camera',
    scene: { xaxis, yaxis, zaxis, aspectmode: 'cube', camera },
  };
}

export default function SpaceTab() {
  const model = useWorkbench((state) => state.model);
  const { value: solid, fault } = useQuery(planeQueries.solid, model?.files);
  if (fault) return <p className="plot-empty fault">The space could not be drawn. {fault.message}</p>;
  return model && solid ? <Space model={model} solid={solid} /> : null;
}

function Space({ model, solid }: { readonly model: Model; readonly solid: Solid }) {
  const palette = usePalette();
  const census = useCensus(model);
  const probe = useSubject();
  const taken = useTaken();
  const isWoundBack = useWorkbench(({ cursor }) => cursor !== undefined);
  const job = useMemo(() => {
    const facts = isWoundBack && taken.length > 0 ? factsOf(taken) : undefined;
    if (!facts?.cuts?.length && !facts?.piece?.includes('?')) return undefined;
    return (signal: AbortSignal) => planeQueries.stepInSpace({ files: model.files, signal }, facts, solid.ranges);
  }, [isWoundBack, taken, model, solid]);
  const relaxation = useJob(job).value;
  const layout = useMemo(() => layoutOf(solid.ranges, model.variables, palette), [solid, model, palette]);
  const data = useMemo(() => {
    const { ink, pieces, classes, scale } = palette;
    const iterates = taken.flatMap(({ x }) => (x ? [x] : []));
    const trial = isWoundBack ? taken.at(-1)?.trial?.x : undefined;
    const sets = census?.sets ?? [];
    return [
      ...solid.pieces.flatMap((piece) => tracesOf(piece, pieces[piece.number % pieces.length], 9 * scale)),
      ...solid.corners.flatMap((corner) => tracesOf(corner, ink, 6 * scale)),
      ...(relaxation ? tracesOf(relaxation.remaining, palette.holds, 9 * scale, 0.07) : []),
      trace(relaxation?.uncut?.lines ?? [], { line: { color: palette.rejected, width: 2 * scale, dash: 'dash' } }),
      trace([trial ? [trial] : []], {
        mode: 'markers',
        marker: { color: ink, size: 4 * scale, symbol: 'circle-open' },
      }),
      trace([iterates], { mode: 'lines+markers', line: { color: ink, width: 2 }, marker: { color: ink, size: 2.5 } }),
      trace([sets.map(({ x }) => x)], {
        mode: 'markers+text',
        marker: { color: classes.S, size: 3, symbol: 'diamond' },
        text: sets.map(({ rank }) => plain(rankLetters(rank))),
        textposition: 'top left',
        textfont: { color: classes.S, size: 16 * scale },
      }),
      trace([probe ? [probe] : []], { mode: 'markers', marker: { color: palette.probe, size: 6 * scale } }),
    ];
  }, [solid, palette, taken, relaxation, isWoundBack, census, probe]);

  const description = [
    `${plural(solid.pieces.length, 'piece')} in the space of ${model.variables.join(', ')}: ${solid.pieces.map(({ name }) => name).join('; ')}.`,
    ...(census?.sets ?? []).slice(0, 8).map(({ x, rank }) => `${pointText(x)} is ${rankText(rank)}.`),
  ].join(' ');
  return (
    <>
      <div className="plot-tools">
        <ProbeField model={model} axes={[0, 1, 2]} />
        {census && <StationaryMenu census={census} model={model} />}
      </div>
      <Chart data={data} layout={layout} description={description} />
      <div className="plot-caption">
        <ul className="plot-legend">
          {solid.pieces.map((piece) => (
            <PieceKey key={piece.piece} {...piece} />
          ))}
          {solid.corners.some(({ lines }) => lines.length > 0) && (
            <Key text="biactive">
              <path className="plane-key curve" d="M-7 0H7" />
            </Key>
          )}
          {relaxation && (
            <Key text="the relaxation">
              <path className="plane-relaxed region" d="M-8-5H8V5H-8Z" />
            </Key>
          )}
          {relaxation?.uncut && (
            <Key text="before the cut">
              <path className="plane-uncut" d="M-8 0H8" />
            </Key>
          )}
        </ul>
        <p data-figure-text>Pieces are cut off at the box.{solid.complete ? '' : ' Some are left out.'}</p>
      </div>
    </>
  );
}

function PieceKey({ piece, name, number }: Solid['pieces'][number]) {
  return (
    <Key text={name} {...useLink({ kind: 'piece', name: piece })}>
      <path className="plane-key region" style={{ color: pieceColour(number) }} d="M-8-5H8V5H-8Z" />
    </Key>
  );
}
