import type { NamedPoint } from '../../formats/document.ts';
import type { Bench, Goal, Limit, Property } from '../../formats/lesson.ts';
import { MEANINGS, shown, type Facts } from './properties.ts';

/** A student's answer: the bench as they left it, with what was found of its probe and by its run. */
export interface Attempt {
  readonly bench: Bench;
  readonly ofProbe?: Facts;
  readonly ofRun?: Facts;
}

/** How far a value may be outside a limit, relative to the limit's size. */
const SLACK = 1e-6;

const AGAIN = 'Press "Reset the step" to bring it back.';

const textOf = ({ files }: Bench) => files.map(({ text }) => text).join('\n');

function isSamePoint(a: NamedPoint, b: NamedPoint | undefined): boolean {
  return Object.entries(a).every(([name, value]) => b?.[name] === value);
}

/** Why the attempt misses the goal, or nothing if it meets it. `set` is the bench that the task was set on. */
export function objectionTo(attempt: Attempt, goal: Goal, set: Bench | undefined): string | undefined {
  const { change, holds = [], fails = [], limits = [] } = goal;
  if (set && change !== 'model' && textOf(set) !== textOf(attempt.bench))
    return `The task is about the model as it was given. ${AGAIN}`;
  const fixedProbe = change === 'model' ? set?.probe : undefined;
  if (fixedProbe && !isSamePoint(fixedProbe, attempt.bench.probe))
    return `The task is about the point where the probe was put. ${AGAIN}`;
  if (change === 'probe' && !attempt.bench.probe) return 'Place the probe first: drag it in the plot, or type a point.';

  const facts = change === 'probe' || fixedProbe ? attempt.ofProbe : attempt.ofRun;
  if (!facts) return 'There is nothing to check: the model must be read and solved without a fault.';
  // Nothing is stationary off the feasible set, so "not M" must not be met there.
  const mustBeFeasible = change === 'probe' && !fails.includes('feasible');
  return [
    mustBeFeasible ? missed('feasible', true, facts) : undefined,
    ...holds.map((property) => missed(property, true, facts)),
    ...fails.map((property) => missed(property, false, facts)),
    ...limits.map((limit) => exceeded(limit, facts)),
  ].find((objection) => objection !== undefined);
}

function missed(property: Property, wanted: boolean, facts: Facts): string | undefined {
  const { name, decide, why } = MEANINGS[property];
  const found = decide(facts) ?? null;
  if (found === wanted) return undefined;
  const finding =
    found === null
      ? `The workbench cannot tell whether this is ${name}.`
      : found
        ? `This is ${name}, which it should not be.`
        : `This is not ${name}.`;
  const reason = why(facts);
  if (found === false && reason?.includes(`It is not ${name}`)) return reason;
  return [finding, reason].filter(Boolean).join(' ');
}

function exceeded({ variable, least = -Infinity, most = Infinity }: Limit, facts: Facts): string | undefined {
  const name = variable ?? 'The objective';
  const value = variable === undefined ? facts.objective : new Map(Object.entries(facts.x ?? {})).get(variable);
  if (typeof value !== 'number' || Number.isNaN(value)) return `${name} has no value here.`;
  if (facts.verdict?.feasible === false && facts.status) return missed('feasible', true, facts);
  const slack = (limit: number) => SLACK * Math.max(1, Math.abs(limit));
  if (value < least - slack(least)) return `${name} is ${shown(value)} here, which is too low.`;
  if (value > most + slack(most)) return `${name} is ${shown(value)} here, which is too high.`;
  return undefined;
}
