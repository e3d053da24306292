import type { Cone } from '../../../analysis/plane/cones.ts';
import { cross, distance, edgesOf, inner, leftOf, plus, times, type Point } from '../../../analysis/plane/geometry.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePlane } from '../context.ts';
import { Arrow, Label, pieceColour } from '../marks.tsx';
import { pathThrough } from '../viewport.ts';
import { LENGTH, type ProbeState } from './use-probe.ts';

interface Props {
  readonly probe: ProbeState;
  readonly labels: readonly (Point | undefined)[];
}

/**
 * The half-disc of directions in which the objective improves, and the cone of each branch. The point is
 * B-stationary when no cone enters the half-disc. Arrows show directions, not lengths.
 */
export function FirstOrder({ probe, labels }: Props) {
  const { scene, viewport } = usePlane();
  const hovered = useWorkbench((state) => state.hovered?.name);
  const { scale, reach } = viewport;
  const at = viewport.pixels(probe.at);
  const radius = LENGTH.cone * reach;
  const downhill = scene.faithful && probe.arrows.find(({ kind }) => kind === 'gradient')?.heading;

  function coneMark({ piece, outline }: Cone) {
    const isApex = (end: Point) => distance(viewport.pixels(plus(probe.at, end)), at) < 1e-3;
    const headings = outline.map((end) => (isApex(end) ? undefined : viewport.heading(end)));
    const isFlat = headings.length === 2;
    const rays = headings.map((heading) => (heading ? pathThrough([at, plus(at, heading, radius)]) : ''));
    const color = pieceColour(scene.pieces.find(({ pieces }) => pieces.includes(piece))?.number ?? 0);
    return (
      <path
        key={piece}
        className={`plane-cone ${isFlat ? 'curve' : 'region'}`}
        style={{ color }}
        d={isFlat ? rays.join('') : fan(at, headings, radius)}
      />
    );
  }

  // Branches that differ only in hidden pairs have the same picture.
  const cones = new Map(
    probe.cones.map((cone) => [
      `${cone.outline.map((end) => viewport.heading(end).map((part) => Math.round(100 * part))).sort()}`,
      cone,
    ]),
  );
  return (
    <>
      {downhill && (
        <path className="plane-downhill" d={wedge(at, times(leftOf(downhill), -1), leftOf(downhill), radius)} />
      )}
      {[...cones.values()].map(coneMark)}
      {probe.arrows.map(({ kind, label, owner, heading }, k) => (
        <g key={label} className={`plane-${kind}`} data-lit={(owner !== undefined && owner === hovered) || undefined}>
          <Arrow from={at} to={plus(at, heading, LENGTH[kind] * reach)} head={(kind === 'active' ? 8 : 11) * scale} />
          {labels[k] && <Label at={labels[k]}>{label}</Label>}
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
