import { useMemo } from 'react';
import type { Contour } from '../../../analysis/plane/backdrop.ts';
import { plus, type Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import type { Step } from '../../../methods/steps.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { useJob } from '../../plot/use-job.ts';
import { usePlane } from '../context.ts';
import { stationsOn } from '../labels.ts';
import { cross, Label, ShapeMark } from '../marks.tsx';
import { planeQueries } from '../queries.ts';
import { isUnder, PieceGlow } from '../SceneMarks.tsx';
import { pathThrough } from '../viewport.ts';
import { factsOf } from './taken.ts';
import { trustBox } from './trust-box.ts';

/** Everything that the last of these steps has to show. */
export function StepMarks({ taken }: { readonly taken: readonly Step[] }) {
  const plane = usePlane();
  const { scene, model, view, anchor, viewport, placeOf } = plane;
  const { scale } = viewport;
  const step = taken[taken.length - 1];
  const job = useMemo(() => {
    const facts = scene.kind === 'graph' ? undefined : factsOf(taken);
    return (
      facts && ((signal: AbortSignal) => planeQueries.step({ files: model.files, signal }, facts, { ...view, anchor }))
    );
  }, [taken, scene.kind, model, view, anchor]);
  const { value: picture = {}, pending } = useJob(job);

  const pixelsOf = (x: Vector) => viewport.pixels(placeOf(x));
  const { trustRegion, trial, path, guides = [], clause, x } = step;
  const isRefused = trial?.accepted === false && !step.node && !step.cut;
  const excluded = scene.pieces.filter(({ pieces }) => clause && pieces.every((piece) => isUnder(clause.piece, piece)));
  const captions = [
    step.relaxation && picture.relaxed && `G H ≤ ${numberText(step.relaxation)}`,
    step.productPenalty &&
      picture.penalised?.length &&
      `dashed: the objective with ${numberText(step.productPenalty)} G H`,
    step.residual && picture.penalised?.length && 'dashed: the residual',
    ...(step.surfaces ?? []).map(
      ({ label }, k) => picture.surfaces?.[k]?.length && `${k === 0 ? 'solid' : 'dashed'}: ${label}`,
    ),
    step.cut && `${step.cut.family} cut`,
    step.node && picture.remaining && 'the relaxation in this node',
  ].filter(Boolean);
  const pathOf = (curves: readonly Pick<Contour, 'lines'>[]) => viewport.path(curves.flatMap(({ lines }) => lines));
  const explaining = guides.map(({ label, points }) => ({ label, lines: [points.map(pixelsOf)] }));
  if (picture.target) {
    const lines = picture.target.lines.map((line) => line.map((at) => viewport.pixels(at)));
    explaining.push({ label: `target ${numberText(picture.target.level)}`, lines });
  }
  function middleOf(lines: readonly (readonly Point[])[]): Point | undefined {
    const stations = stationsOn(lines, viewport.area, 10);
    return stations[Math.floor(0.7 * stations.length)]?.at;
  }

  return (
    <g data-step>
      {picture.relaxed && <ShapeMark className="plane-relaxed" shape={picture.relaxed} viewport={viewport} />}
      {picture.uncut && <ShapeMark className="plane-uncut" shape={picture.uncut} viewport={viewport} />}
      {picture.remaining && <ShapeMark className="plane-relaxed" shape={picture.remaining} viewport={viewport} />}
      {picture.earlierCuts && <path className="plane-cut earlier" d={pathOf(picture.earlierCuts)} />}
      {picture.surfaces?.map((contours, k) => (
        <path key={k} className={k === 0 ? 'plane-surface' : 'plane-penalised'} d={pathOf(contours)} />
      ))}
      {picture.cut && <path className="plane-cut" d={viewport.path(picture.cut.lines)} />}
      {picture.penalised && <path className="plane-penalised" d={pathOf(picture.penalised)} />}
      {step.piece !== undefined && <PieceGlow pattern={step.piece} />}
      {excluded.map(({ shape, number }) => (
        <ShapeMark key={number} className="plane-uncut" shape={shape} viewport={viewport} />
      ))}
      {trustRegion && (
        <path className={`plane-trust current ${isRefused ? 'rejected' : ''}`} d={trustBox(plane, trustRegion)} />
      )}
      {!pending &&
        picture.linearised?.map(({ piece, shape }) => (
          <ShapeMark key={piece} className="plane-linearised" shape={shape} viewport={viewport} />
        ))}
      {explaining.map(({ label, lines }, k) => {
        const middle = middleOf(lines);
        return (
          <g key={k} className="plane-guide">
            <path d={lines.map((line) => pathThrough(line)).join('')} />
            {middle && <Label at={plus(middle, [0, -11], scale)}>{label}</Label>}
          </g>
        );
      })}
      {path && <path className="plane-searched" d={pathThrough(path.map(pixelsOf))} />}
      {[...(trustRegion?.candidates ?? []), ...(trial && !isRefused ? [trial.x] : [])]
        .map(pixelsOf)
        .map(([cx, cy], k) => (
          <circle key={k} className="plane-candidate" cx={cx} cy={cy} r={4 * scale} />
        ))}
      {trial && isRefused && <path className="plane-refused current" d={cross(pixelsOf(trial.x), 5 * scale)} />}
      {x && <circle className="plane-current" cx={pixelsOf(x)[0]} cy={pixelsOf(x)[1]} r={8 * scale} />}
      <Label className="plane-step-caption" at={[viewport.area[0][1] - 10, viewport.area[1][0] + 12 * scale]}>
        {captions.join(' · ')}
      </Label>
    </g>
  );
}
