import type { Problem } from '../../model/problem.ts';
import { addScaled, norm2, type Vector } from '../../numerics/vector.ts';
import { boxAround, tidy, type Axes, type Box } from './geometry.ts';
import { drawable, overGraph } from './graph.ts';
import { MOST_PROJECTED, Projector } from './projector.ts';
import { regionOf, sliced, within, type Face } from './region.ts';
import { pointOver, sectionThrough } from './section.ts';
import type { Landing } from './snap.ts';

export interface PlaneView {
  readonly axes: Axes;
  readonly frame: Box;
  readonly slice: boolean;
}

const MOST_FACES = 8;

/** The point of the model over a landing whose hidden variables are nearest to those of `previous`. */
export function lift(model: Problem, landing: Landing, previous: Vector, view: PlaneView): Vector {
  const problem = drawable(model);
  const from = overGraph(model, previous);
  const onFaces = from.length > MOST_PROJECTED ? [] : landing.faces.slice(0, MOST_FACES);
  const lifted = onFaces.flatMap((face) => onFace(problem, face, landing, from, view) ?? []);
  const change = (x: Vector) => norm2(addScaled(x, -1, from));
  // Off the pieces, hidden variables keep the affine equations.
  const carried = () => pointOver(sectionThrough(problem, view.axes, from, view.slice), landing.at);
  const [best = carried()] = (lifted.length > 0 ? lifted : landing.seeds).toSorted((a, b) => change(a) - change(b));
  return best.slice(0, model.variables.length).map(tidy);
}

function onFace(problem: Problem, face: Face, { at, seeds }: Landing, from: Vector, { axes, frame, slice }: PlaneView) {
  const region = slice ? sliced(regionOf(problem, face), axes, from) : regionOf(problem, face);
  const pinned = new Projector(within(region, axes, boxAround(at, [0, 0])), axes, frame);
  const loose = new Projector(region, axes, frame);
  // A traced outline runs along chords, a little off the piece.
  const near = () => seeds.map((seed) => loose.restore(seed)).find(Boolean);
  const seed = pinned.restore(from) ?? near();
  const x = seed && loose.slide(seed, at);
  const integers = [...from.keys()].filter((j) => problem.variables[j].integer);
  if (!x || integers.length === 0) return x;
  const whole = integers.map((j) => [Math.round(x[j]), Math.round(x[j])] as const);
  return new Projector(within(region, integers, whole), axes, frame).restore(x) ?? x;
}
