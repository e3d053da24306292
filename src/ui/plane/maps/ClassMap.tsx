import { useMemo, useState, type PointerEvent } from 'react';
import { distance, fromUnit, roundTo, tidy, type Box, type Point } from '../../../analysis/plane/geometry.ts';
import { withValues, type Setting } from '../../../analysis/plane/parameters.ts';
import { heartsOf } from '../../../analysis/plane/refinement.ts';
import { isStationary, RANKS, rankText, type Rank } from '../../../analysis/plane/stationary/rank.ts';
import { numberText, pointText } from '../../../analysis/plane/text.ts';
import type { ScalarParameter } from '../../../formats/ampl/sliders.ts';
import type { NamedPoint } from '../../../formats/document.ts';
import type { SourceFile } from '../../../formats/source.ts';
import { clamp } from '../../../numerics/vector.ts';
import { Key } from '../../plot/Key.tsx';
import { subjectOf } from '../../plot/points.ts';
import { useSize } from '../../plot/use-size.ts';
import { parameterQueries } from '../../sliders/use-parameters.ts';
import { useRange } from '../../sliders/use-range.ts';
import { edit, endGesture } from '../../store/document.ts';
import { useWorkbench, type Model } from '../../store/store.ts';
import { usePalette } from '../../theme/palette.ts';
import { Badge, Label, rankColour } from '../marks.tsx';
import { keptInside } from '../probe/Handle.tsx';
import '../probe/probe.css';
import { Axes, Layer } from '../Stage.tsx';
import { pixelsIn } from '../../plot/use-gestures.ts';
import { Viewport } from '../viewport.ts';
import { PaintSample, Regions, type Paint } from './Regions.tsx';
import { useMap } from './use-map.ts';

const DEPTH: Readonly<Record<Rank, number>> = {
  S: 0.72,
  B: 0.56,
  M: 0.44,
  AC: 0.34,
  A: 0.26,
  C: 0.14,
  W: 0.1,
  none: 0.06,
  infeasible: 0.2,
  undecided: 0,
};

function paintOf(label: number): Paint {
  const rank = RANKS[label];
  return {
    colour: isStationary(rank) ? rankColour(rank) : 'var(--muted)',
    opacity: DEPTH[rank],
    hatched: rank === 'infeasible' || rank === 'undecided',
  };
}

interface Props {
  readonly model: Model;
  readonly files: readonly SourceFile[];
  readonly across: ScalarParameter;
  readonly up?: ScalarParameter;
}

export function ClassMap({ model, files, across, up }: Props) {
  const { scale } = usePalette();
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  const point = useWorkbench(subjectOf);
  const ranges = [useRange(across), useRange(up ?? across)];
  const swept = up ? [across, up] : [across];
  const [[a, b], [c, d]] = ranges.map(({ from, to }) => [from, Math.max(to, from + 1e-6)]);
  const frame = useMemo(
    (): Box => [
      [a, b],
      [c, d],
    ],
    [a, b, c, d],
  );
  const viewport = useMemo(() => size && new Viewport(frame, size, scale), [frame, size, scale]);

  // The map does not depend on the present values of the swept parameters, so moving them leaves it be.
  const key = JSON.stringify([
    withValues(
      files,
      swept.map((own) => [own, 0]),
    ),
    swept.map(({ name }) => name),
    frame,
    point,
  ]);
  const [kept, keep] = useState<{ key: string; plan?: ReturnType<typeof planFor> }>();
  if (kept?.key !== key) keep({ key, plan: point && planFor(files, swept, frame, point) });
  const map = useMap(kept?.plan);
  const hearts = useMemo(() => [...((map?.lattice && heartsOf(map.lattice)) ?? [])].sort(([k], [n]) => k - n), [map]);
  const isCurrent = map !== undefined && map.plan === kept?.plan;

  /** Sets the parameters, and pins the probe so that the map stays about the same point. */
  function choose(event: PointerEvent): void {
    if (!viewport || event.buttons !== 1 || files !== useWorkbench.getState().document.files) return;
    const at = viewport.place(pixelsIn(event.currentTarget, event));
    const settings = swept.map((own, k): Setting => [
      own,
      roundTo(clamp(at[k], ranges[k].from, ranges[k].to), ranges[k].step),
    ]);
    if (settings.some(([own, value]) => own.value !== value))
      edit({ files: withValues(files, settings), probe: point }, 'slider');
  }

  const subject = point
    ? pointText(model.variables.slice(0, 6).map((name) => point[name] ?? 0)).replace(
        ')',
        model.variables.length > 6 ? ', …)' : ')',
      )
    : 'the point';
  const title = `The class of ${subject} as ${swept.map(({ name }) => name).join(' and ')} ${up ? 'vary' : 'varies'}.`;
  const places = hearts.map(
    ([label, heart]) =>
      `${rankText(RANKS[label])} around ${swept.map(({ name }, k) => `${name} = ${numberText(fromUnit(frame, heart)[k], 3)}`).join(', ')}`,
  );
  const [cx, cy] = viewport?.pixels([across.value, up?.value ?? c + (d - c) / 4]) ?? [0, 0];
  return (
    <>
      <div
        ref={setStage}
        className="plane-stage"
        onPointerDown={choose}
        onPointerMove={choose}
        onPointerUp={endGesture}
      >
        {viewport && (
          <>
            <Axes
              viewport={viewport}
              titles={[across.name, up?.name ?? '']}
              description={`${title} It is ${places.join('; ')}.`}
            />
            <Layer viewport={viewport}>
              <g opacity={isCurrent ? 1 : 0.4}>
                {map?.lattice && (
                  <Regions lattice={map.lattice} box={map.plan.frame} viewport={viewport} paintOf={paintOf} />
                )}
                {hearts.map(([label, heart]) => {
                  const rank = RANKS[label];
                  const middle = viewport.pixels(fromUnit(frame, heart));
                  const isCovered = distance(middle, [cx, cy]) < 18 * scale;
                  const at = keptInside(viewport, isCovered ? [cx, cy - 20 * scale] : middle, 12 * scale);
                  return isStationary(rank) ? (
                    <Badge key={rank} at={at} rank={rank} scale={1.2 * scale} />
                  ) : (
                    <Label key={rank} at={at}>
                      {rankText(rank)}
                    </Label>
                  );
                })}
              </g>
              <g className="plane-probe">
                <circle className="core" cx={cx} cy={cy} r={5.5 * scale} />
              </g>
            </Layer>
          </>
        )}
      </div>
      <div className="plot-caption plane-caption" aria-busy={!(isCurrent && map.done)}>
        <ul className="plot-legend">
          {hearts.map(([label]) => (
            <Key key={label} text={rankText(RANKS[label])}>
              <PaintSample {...paintOf(label)} />
            </Key>
          ))}
        </ul>
        <p data-figure-text>
          {map?.fault?.message ??
            (point
              ? `${title} Each sample shows its strongest class; one that holds only on a line may fall between samples.`
              : 'Type a point, or solve the model.')}
        </p>
      </div>
    </>
  );
}

function planFor(files: readonly SourceFile[], swept: readonly ScalarParameter[], frame: Box, point: NamedPoint) {
  const settingsAt = (place: Point) =>
    swept.map((own, k): Setting => {
      const value = tidy(fromUnit(frame, place)[k]);
      return [own, own.integer ? Math.round(value) : value];
    });
  async function sample(places: readonly Point[], signal: AbortSignal) {
    const ranks = await parameterQueries.ranksUnder({ files, signal, pool: true }, point, places.map(settingsAt));
    return ranks.map((rank) => RANKS.indexOf(rank));
  }
  return { line: swept.length === 1, finest: swept.length === 1 ? 512 : 128, frame, sample };
}
