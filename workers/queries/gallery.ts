import { loadEngines, wantsHighs } from '../../src/engines/linear/load.ts';
import type { Document } from '../../src/formats/document.ts';
import { vectorOf } from '../../src/formats/point.ts';
import { pictureOf } from '../../src/gallery/examples/picture.ts';
import { drive } from '../../src/library/drive.ts';
import { solve } from '../../src/library/solve.ts';
import type { TracedStep } from '../../src/methods/trace.ts';
import { countdown } from '../../src/numerics/clock.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

/** Seconds for each stage of a thumbnail. */
const TIME = 3;

export async function thumbnail(
  context: QueryContext,
  { method, options, start, probe, view }: Omit<Document, 'files'>,
) {
  const problem = await context.problem();
  const path: Vector[] = probe ? [vectorOf(problem, probe)] : [];
  const onSteps = (steps: TracedStep[]) => void path.push(...steps.flatMap(({ x }) => (x ? [x] : [])));
  if (!probe && !problem.question) await solve(problem, { method, options, start, timeLimit: TIME, onSteps });
  const engines = await loadEngines({ highs: wantsHighs(problem) });
  return drive(pictureOf(problem, { axes: view?.axes, path }, () => ({ engines, clock: countdown(TIME) })));
}
