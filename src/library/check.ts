import { classifyPoint } from '../analysis/verdict/classify.ts';
import type { Verdict } from '../analysis/verdict/verdict.ts';
import { loadEngines, wantsHighs } from '../engines/linear/load.ts';
import type { NamedPoint } from '../formats/document.ts';
import { namedPoint, vectorOf } from '../formats/point.ts';
import { BiactiveError } from '../model/errors.ts';
import { measure } from '../model/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { isStatedInFull } from '../model/questions/state.ts';
import { countdown } from '../numerics/clock.ts';
import { requireDefined } from './defined.ts';
import { drive } from './drive.ts';

export interface Check {
  readonly verdict: Verdict;
  readonly objective: number | null;
  readonly violation: number;
  /** The whole point: a variable that was not given has the model's initial value. */
  readonly x: NamedPoint;
}

/** Classifies a point. What is not decided within `timeLimit` seconds is null in the verdict. */
export async function check(problem: Problem, at: NamedPoint, { timeLimit = 60 } = {}): Promise<Check> {
  if (!isStatedInFull(problem))
    throw new BiactiveError(
      'unsupported',
      'Stationarity is defined for models, and no model states the whole of this question.',
    );
  const x = vectorOf(problem, at);
  requireDefined(problem, x, 'at this point');
  const engines = await loadEngines({ highs: wantsHighs(problem) });
  const verdict = await drive(classifyPoint(problem, x, { engines, clock: countdown(timeLimit), depth: 'all' }));
  const { objective, violation } = measure(problem, x);
  return { verdict, objective: problem.objective ? objective : null, violation, x: namedPoint(problem, x) };
}
