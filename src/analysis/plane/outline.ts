import type { Clock, Work } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import type { Vector } from '../../numerics/vector.ts';
import {
  cross,
  distance,
  distanceToSegment,
  edgesOf,
  fromUnit,
  inner,
  leftOf,
  minus,
  placeOf,
  plus,
  times,
  toUnit,
  unit,
  type Axes,
  type Box,
  type Point,
  type Shape,
} from './geometry.ts';
import { Projector } from './projector.ts';
import { within, type Region } from './region.ts';

// Lengths are shares of the box.
const STEP = { least: 2e-4, most: 0.03 };
const INSIDE = 1e-7;
/** In radians: the most that a smooth outline turns in one step. */
const MOST_TURN = 0.1;
const MOST_STEPS = 2500;
const SEEDS_A_SIDE = 5;

/** Where a ball outside the shadow touches it. */
interface Contact {
  readonly x: Vector;
  readonly at: Point;
  readonly outwards: Point;
}

/** Drops the ball at a target, and says where the point that slides towards it ends, and how far short. */
type Touch = (from: Vector, target: Point) => Contact & { readonly gap: number };

/**
 * The projection of a curved region, cut to the box. A small ball is dropped on it from a grid of places and rolled
 * round each part that it meets, so points, curves, regions and holes all come from one rule. A part that no ball
 * meets is missed.
 */
export function* traceOutline(
  region: Region,
  hints: readonly Vector[],
  axes: Axes,
  box: Box,
  clock: Clock,
): Work<Shape | undefined> {
  const projector = new Projector(within(region, axes, box), axes, box);
  const touch: Touch = (from, target) => {
    const x = projector.slide(from, fromUnit(box, target));
    const at = toUnit(box, placeOf(x, axes));
    return { x, at, outwards: unit(minus(target, at)), gap: distance(target, at) };
  };

  const loops: Contact[][] = [];
  let [solid, closed] = [false, true];
  for (const { from, target } of seeds(hints, axes, box)) {
    if (clock.expired()) break;
    yield;
    const x = projector.restore(from);
    if (!x) continue;
    const dropped = touch(x, target);
    if (dropped.gap < INSIDE) solid = true;
    if (dropped.gap < INSIDE || loops.some((loop) => passes(loop, dropped.at))) continue;
    // From afar the ball may have stopped short, so settle it from close by.
    const contact = touch(dropped.x, plus(dropped.at, dropped.outwards, STEP.most / 4));
    if (contact.gap < INSIDE) continue;
    const { loop, whole } = yield* roll(contact, touch, clock);
    loops.push(loop);
    closed &&= whole;
  }
  if (loops.length === 0) return undefined;

  const isInterior = ({ x, at, outwards }: Contact) => touch(x, plus(at, outwards, -5 * STEP.least)).gap < INSIDE;
  solid ||= loops.some((loop) => loop.some((contact, k) => k % 8 === 4 && isInterior(contact)));
  const paths = loops.map((loop) => loop.map(({ x }) => ({ x, at: placeOf(x, axes) })));
  if (paths.every((path) => path.length === 1)) return { kind: 'point', paths, exact: false };
  // An outline that did not close must not be filled.
  if (solid && closed) return { kind: 'region', paths, exact: false };
  return { kind: 'curve', paths: closed ? paths.map((path) => [...path, path[0]]) : paths, exact: false };
}

function* seeds(hints: readonly Vector[], axes: Axes, box: Box): Generator<{ from: Vector; target: Point }> {
  const random = seededRandom(1);
  for (const from of hints) yield { from, target: [random.uniform(), -0.1] };
  const along = (k: number) => -0.2 + (1.4 * (k + random.uniform(0.2, 0.8))) / SEEDS_A_SIDE;
  for (let k = 0; k < SEEDS_A_SIDE ** 2; k++) {
    const target: Point = [along(k % SEEDS_A_SIDE), along(Math.floor(k / SEEDS_A_SIDE))];
    const from = hints[k % hints.length].map((value) => value + (k % 2) * random.normal() * (1 + Math.abs(value)));
    [from[axes[0]], from[axes[1]]] = fromUnit(box, target);
    yield { from, target };
  }
}

const passes = (loop: readonly Contact[], at: Point): boolean =>
  edgesOf(loop, true).some(([a, b]) => distanceToSegment(a.at, b.at, at) < STEP.most / 10);

/** Anticlockwise, until the ball is back. At a corner it turns on the spot. */
function* roll(first: Contact, touch: Touch, clock: Clock): Work<{ loop: Contact[]; whole: boolean }> {
  const loop = [first];
  let here = first;
  let [step, travelled, turned] = [STEP.most / 4, 0, 0];
  const turnTo = ({ outwards }: Contact) => Math.atan2(cross(here.outwards, outwards), inner(here.outwards, outwards));
  for (let steps = 0; steps < MOST_STEPS && !clock.expired(); steps++) {
    yield;
    const forwards = leftOf(here.outwards);
    let next = touch(here.x, plus(here.at, plus(here.outwards, forwards), step));
    const isSharp = () => Math.abs(turnTo(next)) > MOST_TURN && distance(here.at, next.at) > STEP.least / 2;
    if ((next.gap < INSIDE || isSharp()) && step > STEP.least) {
      step /= 2;
      continue;
    }
    // In a notch the ball has run into the wall ahead, and backs out of it.
    if (next.gap < INSIDE) next = touch(next.x, plus(here.at, minus(times(here.outwards, 2), forwards), step));
    if (next.gap < INSIDE) break;

    const moved = distance(here.at, next.at);
    const away = travelled > 4 * STEP.most || Math.abs(turned) > Math.PI;
    const isBack = distanceToSegment(here.at, next.at, first.at) < Math.max(moved / 10, STEP.least);
    if (away && isBack && inner(next.outwards, first.outwards) > 0.6) return { loop, whole: true };
    if (distance(next.at, loop[loop.length - 1].at) > STEP.least / 2) loop.push(next);
    travelled += moved;
    turned += turnTo(next);
    if (Math.abs(turnTo(next)) < MOST_TURN / 2) step = Math.min(2 * step, STEP.most);
    here = next;
  }
  return { loop, whole: false };
}
