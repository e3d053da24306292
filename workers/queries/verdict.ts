import { assurances } from '../../src/analysis/verdict/classify.ts';
import { linearise } from '../../src/analysis/verdict/cone.ts';
import { multiplierSets, type MultiplierSet } from '../../src/analysis/verdict/multiplier-set.ts';
import type { Verdict } from '../../src/analysis/verdict/verdict.ts';
import { workingAt, type Working } from '../../src/analysis/verdict/working.ts';
import { loadEngines, wantsHighs } from '../../src/engines/linear/load.ts';
import type { NamedPoint } from '../../src/formats/document.ts';
import { vectorOf } from '../../src/formats/point.ts';
import { drive } from '../../src/library/drive.ts';
import { clockOf, countdown } from '../../src/numerics/clock.ts';
import type { QueryContext } from '../protocol.ts';

/** Seconds for which an explanation may hold the worker. */
const EXPLANATION_TIME = 5;

/** A verdict with all that the panel shows of it. The parts belong together, even while a newer one is on its way. */
export interface Explanation {
  readonly x: NamedPoint;
  readonly verdict: Verdict;
  readonly sets: readonly MultiplierSet[];
  readonly working?: Working;
}

/** `pairs` are the biactive pairs whose multiplier sets are wanted. */
export async function explain(
  context: QueryContext,
  x: NamedPoint,
  verdict: Verdict,
  pairs: readonly string[],
): Promise<Explanation> {
  const problem = await context.problem();
  const at = verdict.sets && linearise(problem, vectorOf(problem, x));
  if (!at || 'message' in at) return { x, verdict, sets: [] };
  const engines = await loadEngines({ highs: wantsHighs(problem) });
  const clock = countdown(
    EXPLANATION_TIME,
    clockOf(() => (context.signal.aborted ? 0 : Infinity)),
  );
  const sets = await drive(multiplierSets(at, verdict, pairs, engines, clock));
  const working = await drive(workingAt(at, engines, clock));
  const more = verdict.secondOrder ? {} : await drive(assurances(at, verdict, engines, clock));
  return { x, verdict: { ...verdict, ...more }, sets, working };
}
