import { useMemo } from 'react';
import { createPortal } from 'react-dom';
import type * as Ends from '../../../../workers/queries/basins.ts';
import { fromUnit, plus, type Axes, type Box, type Point } from '../../../analysis/plane/geometry.ts';
import { heartsOf } from '../../../analysis/plane/refinement.ts';
import { pointOver } from '../../../analysis/plane/section.ts';
import { isStationary } from '../../../analysis/plane/stationary/rank.ts';
import { plural } from '../../../numerics/format.ts';
import { Key, seriesColour } from '../../plot/Key.tsx';
import { useWorkbench, type Workbench } from '../../store/store.ts';
import { queriesOf } from '../../workers/queries.ts';
import { AxisTools } from '../AxisTools.tsx';
import { usePlane } from '../context.ts';
import { Notes } from '../Legend.tsx';
import { Badge, Label } from '../marks.tsx';
import { PlaneFigure } from '../PlaneFigure.tsx';
import { Start } from '../probe/Start.tsx';
import { RunMarks } from '../run/RunMarks.tsx';
import { Layer } from '../Stage.tsx';
import { Basins, type Basin } from './basins.ts';
import { PaintSample, Regions, type Paint } from './Regions.tsx';
import { useMap } from './use-map.ts';

const basinQueries = queriesOf<typeof Ends>('basins');

export default function BasinsTab() {
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  if (hidden) return <p className="plot-empty muted">The basins would give the answer away.</p>;
  return (
    <PlaneFigure through="start" steadyCaption tools={<Tools />}>
      <BasinMap />
      <RunMarks />
      <Start tappable />
    </PlaneFigure>
  );
}

const NO_OPTIONS = {};

/** Multistart's own end hardly depends on the start, so the map is of the method inside it. */
const mappedMethod = ({ document: { method, options } }: Workbench): string =>
  method === 'multistart' ? String(options.method ?? 'auto') : method;

function Tools() {
  const method = useWorkbench(mappedMethod);
  const title = useWorkbench(({ methods }) => methods.find(({ id }) => id === method)?.title ?? method);
  return (
    <>
      <span>Where {title} ends, from each start</span>
      <AxisTools />
    </>
  );
}

function paintOf({ number, rank, status }: Basin): Paint {
  const hatched = !(rank === 'S' || rank === 'B') || status === 'unbounded';
  return { colour: number === undefined ? 'var(--muted)' : seriesColour(number), opacity: 0.3, hatched };
}

function BasinMap() {
  const { scene, model, viewport, placeOf, caption } = usePlane();
  const method = useWorkbench(mappedMethod);
  const options = useWorkbench(({ document }) => (document.method === method ? document.options : NO_OPTIONS));
  // As text: a scene is redrawn for many reasons that leave the starts where they are.
  const starts = JSON.stringify([
    scene.axes,
    scene.frame,
    ...[scene.section.origin, ...scene.section.along].map((own) => Array.from(own, (value) => +value.toPrecision(9))),
  ]);
  const plan = useMemo(() => {
    const [axes, frame, ...vectors] = JSON.parse(starts) as [Axes, Box, ...number[][]];
    const [origin, ...along] = vectors.map((own) => Float64Array.from(own));
    const basins = new Basins(axes, frame);
    async function sample(places: readonly Point[], signal: AbortSignal) {
      const points = places.map((at) => pointOver({ origin, along: [along[0], along[1]] }, fromUnit(frame, at)));
      const ends = await basinQueries.endsFrom({ files: model.files, signal, pool: true }, { method, options }, points);
      return ends.map((end) => basins.labelOf(end));
    }
    return { finest: 128, frame, basins, sample };
  }, [starts, model, method, options]);
  const map = useMap(plan);
  const hearts = useMemo(() => map?.lattice && heartsOf(map.lattice), [map]);
  if (!map) return null;

  const { basins, frame } = map.plan;
  const { scale } = viewport;
  const progress = `${plural(map.samples, 'start')}${map.done && map.plan === plan ? '' : ' so far'}, closer together along the borders. Hatched: the end is not shown to be B-stationary.`;
  return (
    <>
      <Layer viewport={viewport}>
        <g opacity={map.plan === plan ? 1 : 0.4}>
          {map.lattice && (
            <Regions
              lattice={map.lattice}
              box={frame}
              viewport={viewport}
              paintOf={(label) => paintOf(basins.all[label])}
            />
          )}
          {basins.all.map(({ x, rank, number = 0 }, label) => {
            const [end, heart] = [x && viewport.pixels(placeOf(x)), hearts?.get(label)];
            return (
              end && (
                <g key={label} className="plane-basin" style={{ color: seriesColour(number) }}>
                  {heart && <Label at={viewport.pixels(fromUnit(frame, heart))}>to {number + 1}</Label>}
                  <circle cx={end[0]} cy={end[1]} r={7 * scale} />
                  <Label at={plus(end, [15, -15], scale)}>{number + 1}</Label>
                  {isStationary(rank) && <Badge at={plus(end, [-19, 18], scale)} rank={rank} scale={scale} />}
                </g>
              )
            );
          })}
        </g>
      </Layer>
      {caption &&
        createPortal(
          <div aria-busy={!map.done || map.plan !== plan}>
            <ul className="plot-legend">
              {basins.all.map((basin, label) => (
                <Key
                  key={label}
                  text={`${basin.number === undefined ? '' : `${basin.number + 1}: `}${basins.textOf(basin)}`}
                >
                  <PaintSample {...paintOf(basin)} />
                </Key>
              ))}
            </ul>
            {map.fault ? <p className="fault">{map.fault.message}</p> : <Notes more={[progress]} />}
          </div>,
          caption,
        )}
    </>
  );
}
