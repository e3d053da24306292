import type { Certificate } from '../analysis/certificate/format.ts';
import type { Claim } from '../analysis/claim.ts';
import { judge, type Judgement, type Status } from '../analysis/judge.ts';
import type { Findings } from '../analysis/questions/findings.ts';
import type { Verdict } from '../analysis/verdict/verdict.ts';
import { loadEngines, wantsHighs } from '../engines/linear/load.ts';
import type { NamedPoint } from '../formats/document.ts';
import { namedPoint } from '../formats/point.ts';
import type { Crew } from '../methods/crew.ts';
import type { Context, Stop } from '../methods/method.ts';
import type { EndPoint } from '../methods/multistart/tally.ts';
import type { OptionValues } from '../methods/options.ts';
import { pointCertificate } from '../methods/shared/proof.ts';
import { supervise } from '../methods/supervise.ts';
import type { TracedNode, TracedStep } from '../methods/trace.ts';
import type { Problem } from '../model/problem.ts';
import { isStatedInFull } from '../model/questions/state.ts';
import { clockOf, countdown } from '../numerics/clock.ts';
import { clamp } from '../numerics/vector.ts';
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
  /** Threads that a long search of `global` may use. */
  readonly crew?: Crew;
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
  /** From `multistart`: the distinct points at which its starts ended, best first. */
  readonly endPoints?: readonly EndPoint[];
  readonly message?: string;
  /** If asked for. Its `claim` says what it proves, which can be less than the status. */
  readonly certificate?: Certificate;
  readonly counts: Readonly<Record<string, number>>;
  readonly seconds: number;
}

/** What a result says of the model, as opposed to the run. */
export type Report = Omit<Result, 'method' | 'stop' | 'endPoints' | 'message' | 'counts' | 'seconds'>;

/** Seconds that the verdict gets even when the method has used all its time, and the most that it gets. */
const VERDICT_TIME = { least: 2, most: 30 };

export async function solve(problem: Problem, request: SolveRequest = {}): Promise<Result> {
  const { signal, onSteps } = request;
  const { method, options, run, context, counts, note, began, verdictTools } = await prepare(problem, request);
  const recorder = onSteps && new Recorder(problem);
  function send(): void {
    const steps = recorder?.take();
    if (recorder && steps?.length) onSteps?.(steps, recorder.takeNodes());
  }
  const outcome = await drive(supervise(run(problem, options, context), context.clock, recorder), send);
  send();

  const judgement = await drive(judge(problem, outcome, verdictTools()));
  const { endPoints } = outcome;
  const message = [note, outcome.message].filter(Boolean).join(' ');
  return {
    method: method.id,
    stop: outcome.stop === 'time-limit' && signal?.aborted ? 'cancelled' : outcome.stop,
    ...reportOf(problem, outcome, judgement, request.certificate),
    ...(endPoints && { endPoints }),
    ...(message && { message }),
    counts,
    seconds: (performance.now() - began) / 1000,
  };
}

/** Loads what a request needs, and starts its clock. */
export async function prepare(problem: Problem, request: SolveRequest) {
  const { timeLimit = Infinity, signal } = request;
  const { method, options } = chooseMethod(problem, request.method ?? DEFAULT_METHOD, request.options);
  const highs = wantsHighs(problem) || (method.needsHighs?.(problem, options) ?? false);
  const [run, engines] = await Promise.all([method.load(options), loadEngines({ highs })]);

  const began = performance.now();
  const untilStopped = clockOf(() => (signal?.aborted ? 0 : Infinity));
  const clock = countdown(timeLimit, untilStopped);
  const { start, note } = definedStart(problem, request.start);
  const counts: Record<string, number> = { iterations: 0 };
  const count = (name: string, amount = 1) => void (counts[name] = (counts[name] ?? 0) + amount);
  const context: Context = { start, engines, clock, count, certify: request.certificate, crew: request.crew };
  const verdictTools = () => ({
    engines,
    clock: countdown(clamp(clock.remaining(), VERDICT_TIME.least, VERDICT_TIME.most), untilStopped),
  });
  return { method, options, run, context, counts, note, began, verdictTools };
}

export function reportOf(problem: Problem, claim: Claim, judgement: Judgement, certify?: boolean): Report {
  const { status, point, bound, findings } = judgement;
  const ray = status === 'unbounded' ? claim.ray : undefined;
  const ofPoint = () =>
    point?.verdict.feasible && isStatedInFull(problem) ? pointCertificate({ x: point.x, ray }) : undefined;
  return {
    status,
    objective: point && problem.objective ? point.measurement.objective : null,
    bound: bound ?? null,
    x: point ? namedPoint(problem, point.x) : null,
    violation: point?.measurement.violation ?? null,
    verdict: point?.verdict ?? null,
    ...findings,
    ...(ray && { ray: namedPoint(problem, ray) }),
    ...(certify && { certificate: claim.certificate ?? ofPoint() }),
  };
}
