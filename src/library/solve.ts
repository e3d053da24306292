import type { Certificate } from '../analysis/certificate/format.ts';
import { judge, type Status } from '../analysis/judge.ts';
import type { Findings } from '../analysis/questions/findings.ts';
import type { Verdict } from '../analysis/verdict/verdict.ts';
import { loadEngines, wantsHighs } from '../engines/linear/load.ts';
import type { NamedPoint } from '../formats/document.ts';
import { namedPoint } from '../formats/point.ts';
import type { Outcome, Steps, Stop } from '../methods/method.ts';
import type { OptionValues } from '../methods/options.ts';
import { pointCertificate } from '../methods/shared/proof.ts';
import type { TracedNode, TracedStep } from '../methods/trace.ts';
import type { Problem } from '../model/problem.ts';
import { clockOf, countdown, type Clock, type Work } from '../numerics/clock.ts';
import { TOLERANCE } from '../numerics/tolerances.ts';
import { distanceInf, type Vector } from '../numerics/vector.ts';
import { definedStart } from './defined.ts';
import { drive } from './drive.ts';
import { chooseMethod, DEFAULT_METHOD } from './methods.ts';
import { Recorder } from './recorder.ts';

export interface SolveRequest {
  readonly method?: string;
  readonly options?: OptionValues;
  readonly start?: NamedPoint;
  /** In seconds. The verdict on the last point may take a little longer. */
  readonly timeLimit?: number;
  readonly signal?: AbortSignal;
  /** Asks for a proof object that `verify` can replay. */
  readonly certificate?: boolean;
  /**
   * Receives the steps in batches as they come. Give them to a `Trace` to hold a long run in a fixed memory.
   * A long run's steps are thinned, but its tree's nodes are not.
   */
  onSteps?(steps: TracedStep[], nodes: TracedNode[]): void;
}

export interface Result extends Findings {
  readonly method: string;
  /** Why the run ended. */
  readonly stop: Stop;
  /** What is established. */
  readonly status: Status;
  readonly objective: number | null;
  readonly bound: number | null;
  readonly x: NamedPoint | null;
  readonly violation: number | null;
  readonly verdict: Verdict | null;
  /** With the status `unbounded`, the direction from x that shows it. */
  readonly ray?: NamedPoint;
  readonly message?: string;
  /** If asked for. Its `claim` says what it proves, which can be less than the status. */
  readonly certificate?: Certificate;
  readonly counts: Readonly<Record<string, number>>;
  readonly seconds: number;
}

/** Seconds that a method gets to hand over its best point once its clock has run out. */
const WIND_DOWN = 0.1;
/** Seconds that the verdict gets even when the method has used all its time, and the most that it gets. */
const VERDICT_TIME = { least: 2, most: 30 };

export async function solve(problem: Problem, request: SolveRequest = {}): Promise<Result> {
  const { timeLimit = Infinity, signal, onSteps } = request;
  const { method, options } = chooseMethod(problem, request.method ?? DEFAULT_METHOD, request.options);
  const highs = wantsHighs(problem) || (method.needsHighs?.(problem, options) ?? false);
  const [run, engines] = await Promise.all([method.load(), loadEngines({ highs })]);

  const began = performance.now();
  const untilStopped = clockOf(() => (signal?.aborted ? 0 : Infinity));
  const clock = countdown(timeLimit, untilStopped);
  const { start, note } = definedStart(problem, request.start);

  const counts: Record<string, number> = { iterations: 0 };
  const count = (name: string, amount = 1) => void (counts[name] = (counts[name] ?? 0) + amount);
  const recorder = onSteps && new Recorder(problem);
  function send(): void {
    const steps = recorder?.take();
    if (recorder && steps?.length) onSteps?.(steps, recorder.takeNodes());
  }
  const outcome = await drive(
    supervise(run(problem, options, { start, engines, clock, count, certify: request.certificate }), clock, recorder),
    send,
  );
  send();

  const verdictTime = Math.min(Math.max(clock.remaining(), VERDICT_TIME.least), VERDICT_TIME.most);
  const { status, point, bound, findings } = await drive(
    judge(problem, outcome, { engines, clock: countdown(verdictTime, untilStopped) }),
  );
  const message = [note, outcome.message].filter(Boolean).join(' ');
  const ray = status === 'unbounded' ? outcome.ray : undefined;
  const ofPoint = () => (point?.verdict.feasible ? pointCertificate({ x: point.x, ray }) : undefined);
  return {
    method: method.id,
    stop: outcome.stop === 'time-limit' && signal?.aborted ? 'cancelled' : outcome.stop,
    status,
    objective: point && problem.objective ? point.measurement.objective : null,
    bound: bound ?? null,
    x: point ? namedPoint(problem, point.x) : null,
    violation: point?.measurement.violation ?? null,
    verdict: point?.verdict ?? null,
    ...findings,
    ...(ray && { ray: namedPoint(problem, ray) }),
    ...(request.certificate && { certificate: outcome.certificate ?? ofPoint() }),
    ...(message && { message }),
    counts,
    seconds: (performance.now() - began) / 1000,
  };
}

/** Records a method's steps, and ends it at its last iterate if it goes on after its clock has run out. */
function* supervise(steps: Steps, clock: Clock, recorder: Recorder | undefined): Work<Outcome> {
  let x: Vector | undefined;
  let grace: Clock | undefined;
  for (let overdue = 0; ;) {
    const next = steps.next();
    if (next.done) {
      const end = next.value.x;
      if (x && end && distanceInf(x, end) > TOLERANCE.activity)
        recorder?.add({ kind: 'iterate', say: 'The best point found is the result.', x: end });
      return next.value;
    }
    x = next.value?.x ?? x;
    if (next.value) recorder?.add(next.value);
    if (clock.expired()) grace ??= countdown(WIND_DOWN);
    // One slow step is not yet disobedience.
    if (grace?.expired() && ++overdue > 10) {
      const outcome: Outcome = { stop: 'time-limit', x };
      steps.return(outcome);
      return outcome;
    }
    yield;
  }
}
