import { neighbourhoodOf } from '../../src/analysis/plane/cones.ts';
import { frameAround } from '../../src/analysis/plane/frame.ts';
import { padded, type Axes } from '../../src/analysis/plane/geometry.ts';
import { lift as liftLanding, type PlaneView } from '../../src/analysis/plane/lift.ts';
import { coreOn, sceneOf, type SceneRequest } from '../../src/analysis/plane/scene.ts';
import type { Landing } from '../../src/analysis/plane/snap.ts';
import { solidOf, solidOfStep, type Solid } from '../../src/analysis/plane/solid.ts';
import { findStationary } from '../../src/analysis/plane/stationary/stationary.ts';
import { pictureOfStep, type StepFacts } from '../../src/analysis/plane/step-picture.ts';
import type { Effort } from '../../src/analysis/plane/survey.ts';
import { loadEngines, wantsHighs } from '../../src/engines/linear/load.ts';
import { drive } from '../../src/library/drive.ts';
import { clockOf, countdown } from '../../src/numerics/clock.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

/** Seconds for each stage of a picture, and of the search for stationary points. */
const TIME = { picture: 3, census: 5 };
/** A continuum is drawn this many frames beyond the first. */
const FAR = 50;

async function opened({ problem: read, signal }: QueryContext, seconds = TIME.picture) {
  const problem = await read();
  const engines = await loadEngines({ highs: wantsHighs(problem) });
  // A cancelled picture throws, so that half a survey is never kept as the whole.
  const untilCancelled = clockOf(() => (signal.throwIfAborted(), Infinity));
  return { problem, effort: (): Effort => ({ engines, clock: countdown(seconds, untilCancelled) }) };
}

/** Loads the small engines while the page is still being laid out. */
export async function warmUp(): Promise<void> {
  await loadEngines({ highs: false });
}

export async function scene(context: QueryContext, request: SceneRequest) {
  const { problem, effort } = await opened(context);
  return drive(sceneOf(problem, request, effort));
}

export async function lift({ problem }: QueryContext, landing: Landing, previous: Vector, view: PlaneView) {
  return liftLanding(await problem(), landing, previous, view);
}

export async function neighbourhood(context: QueryContext, x: Vector, view: PlaneView) {
  const { problem, effort } = await opened(context);
  return neighbourhoodOf(problem, x, view, effort());
}

export async function step(context: QueryContext, facts: StepFacts, view: PlaneView & { anchor?: Vector }) {
  const { problem, effort } = await opened(context);
  return drive(pictureOfStep(problem, facts, view, effort()));
}

export async function solid(context: QueryContext) {
  const { problem, effort } = await opened(context);
  return drive(solidOf(problem, effort));
}

export async function stepInSpace(context: QueryContext, facts: StepFacts, ranges: Solid['ranges']) {
  const { problem, effort } = await opened(context);
  return solidOfStep(problem, facts, ranges, effort());
}

/** With axes, continua come with their projections. */
export async function census(context: QueryContext, axes?: Axes) {
  const { problem, effort } = await opened(context, TIME.census);
  const view = axes && { axes, box: padded(frameAround(await drive(coreOn(problem, axes, effort())), 1), FAR) };
  return drive(findStationary(problem, view, effort));
}
