import type { Cone, Neighbourhood } from '../../../analysis/plane/cones.ts';
import {
  cross,
  edgesOf,
  inner,
  leftOf,
  lengthOf,
  plus,
  times,
  unit,
  type Point,
} from '../../../analysis/plane/geometry.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePlane } from '../context.ts';
import { beside, LabelPlacer, radiiOf } from '../labels.ts';
import { Arrow, Label } from '../marks.tsx';
import { pieceColour } from '../picture.ts';
import { pathThrough } from '../viewport.ts';

/** In pixels. */
const LENGTH = { cone: 62, active: 42, gradient: 74, descent: 96 };
const MOST_ACTIVE = 6;

interface Props {
  /** In pixels. */
  readonly at: Point;
  readonly local: Neighbourhood;
  readonly descent?: Point;
}

/**
 * The half-disc of directions in which the objective improves, and the cone of each branch. The point is
 * B-stationary when no cone enters the half-disc. Arrows show directions, not lengths.
 */
export function FirstOrder({ at, local: { gradient, active, cones }, descent }: Props) {
  const { scene, viewport, model } = usePlane();
  const hovered = useWorkbench((state) => state.hovered?.name);
  const { scale } = viewport;
  const radius = LENGTH.cone * scale;
  const downhill = gradient && scene.kind !== 'graph' ? times(unit(viewport.gradient(gradient.slopes)), -1) : undefined;
  const verb = model.description.sense === 'max' ? 'ascent' : 'descent';
  const arrows = [
    ...(descent
      ? [{ kind: 'descent' as const, label: verb, owner: undefined, heading: viewport.heading(descent) }]
      : []),
    ...(gradient && downhill ? [{ kind: 'gradient' as const, ...gradient, heading: downhill }] : []),
    ...active
      .slice(0, MOST_ACTIVE)
      .map((own) => ({ kind: 'active' as const, ...own, heading: unit(viewport.gradient(own.slopes)) })),
  ];

  const shafts = arrows.flatMap(({ kind, heading }) =>
    [0.3, 0.45, 0.6, 0.75, 0.9, 1].map((share) => plus(at, heading, share * LENGTH[kind] * scale)),
  );
  const onBranches = cones.flatMap(({ outline }) =>
    outline.flatMap((end) => [50, 65, 80, 95, 110, 125].map((far) => plus(at, viewport.heading(end), far * scale))),
  );
  const placer = new LabelPlacer(viewport.area, [...shafts, ...onBranches]);
  const labelled = arrows.map((arrow) => {
    const tip = plus(at, arrow.heading, LENGTH[arrow.kind] * scale);
    const radii = radiiOf(arrow.label, 14 * scale);
    const sides = [arrow.heading, leftOf(arrow.heading), times(leftOf(arrow.heading), -1)];
    const options = sides.map((side, k) => ({
      at: beside(k > 0 ? plus(tip, arrow.heading, -6) : tip, side, radii, (k > 0 ? 8 : 3) * scale),
      cost: k / 10,
    }));
    return { ...arrow, tip, place: placer.place(options, radii)?.at };
  });

  const colourOf = ({ piece }: Cone) =>
    pieceColour(scene.pieces.find(({ pieces }) => pieces.includes(piece))?.number ?? 0);
  return (
    <>
      {downhill && scene.faithful && (
        <path className="plane-downhill" d={wedge(at, times(leftOf(downhill), -1), leftOf(downhill), radius)} />
      )}
      {cones.map((cone) => {
        const headings = cone.outline.map((end) =>
          lengthOf([end[0] / viewport.pixel[0], end[1] / viewport.pixel[1]]) < 1e-3 ? undefined : viewport.heading(end),
        );
        const isFlat = headings.length === 2;
        const d = isFlat
          ? headings.map((heading) => (heading ? pathThrough([at, plus(at, heading, radius)]) : '')).join('')
          : fan(at, headings, radius);
        return (
          <path
            key={cone.piece}
            className={`plane-cone ${isFlat ? 'curve' : 'region'}`}
            style={{ color: colourOf(cone) }}
            d={d}
          />
        );
      })}
      {labelled.map(({ kind, label, owner, tip, place }) => (
        <g key={label} className={`plane-${kind}`} data-lit={(owner !== undefined && owner === hovered) || undefined}>
          <Arrow from={at} to={tip} head={(kind === 'active' ? 8 : 11) * scale} />
          {place && <Label at={place}>{label}</Label>}
        </g>
      ))}
    </>
  );
}

/** Clockwise on the screen from one heading to the other, at most half a turn. */
function wedge(at: Point, from: Point, to: Point, radius: number): string {
  return `M${at}L${plus(at, from, radius)}A${radius} ${radius} 0 0 1 ${plus(at, to, radius)}Z`;
}

/** A convex cone from the headings of its polygon's vertices. The apex has none. */
function fan(at: Point, headings: readonly (Point | undefined)[], radius: number): string {
  return edgesOf(headings, true)
    .flatMap(([a, b]) => (a && b && (Math.abs(cross(a, b)) > 1e-6 || inner(a, b) > 0) ? [wedge(at, b, a, radius)] : []))
    .join('');
}
