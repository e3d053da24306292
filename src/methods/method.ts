import type { Claim } from '../analysis/claim.ts';
import type { Engines } from '../engines/engines.ts';
import type { Problem } from '../model/problem.ts';
import type { Clock } from '../numerics/clock.ts';
import type { Vector } from '../numerics/vector.ts';
import type { Crew } from './crew.ts';
import type { EndPoint } from './multistart/tally.ts';
import { resolveOptions, type OptionSchema, type OptionsOf, type OptionValues } from './options.ts';
import type { Step } from './steps.ts';

export interface Context {
  readonly start: Vector;
  readonly engines: Engines;
  /** When it runs out, return the best that is known, at once, with the stop `time-limit`. */
  readonly clock: Clock;
  /** Whether to return a certificate with a global outcome. */
  readonly certify?: boolean;
  /** Threads that a long search may share its tree with. */
  readonly crew?: Crew;
  /** Adds to the result's `counts`: `iterations`, `lps`, `nlps`, `nodes` and the like. */
  count(name: string, amount?: number): void;
}

export type Stop = 'converged' | 'stalled' | 'iteration-limit' | 'time-limit' | 'cancelled' | 'failed';

/** What a method reports. The judge, not the method, turns it into a status. */
export interface Outcome extends Claim {
  readonly stop: Stop;
  /** A sentence on why it ended, where `stop` is not enough. */
  readonly message?: string;
  readonly endPoints?: readonly EndPoint[];
}

/** A bare `yield` records nothing; it lets the driver stream and hear Stop. */
export type Steps<Result = Outcome> = Generator<Step | undefined, Result, void>;

export type Run<Options> = (problem: Problem, options: Options, context: Context) => Steps;

export interface Method<Schema extends OptionSchema = OptionSchema, Options = OptionValues> {
  readonly id: string;
  readonly title: string;
  /** One line for the picker. */
  readonly summary: string;
  readonly family: 'automatic' | 'local' | 'relaxation' | 'global' | 'heuristic' | 'matrix' | 'application';
  /** Authors and year. */
  readonly source: string;
  readonly options: Schema;
  /** Why the method does not take this model, as a sentence. */
  refusal?(problem: Problem, options: Options): string | undefined;
  /** Whether it needs HiGHS even for this model's size. */
  needsHighs?(problem: Problem, options: Options): boolean;
  /** A dynamic import, so that the registry stays light. Given the options of the run to come, it also fetches what they need. */
  load(options?: Options): Promise<Run<Options>>;
}

/** Types a method's options by its schema, and checks them on the way in. */
export function defineMethod<const Schema extends OptionSchema>(method: Method<Schema, OptionsOf<Schema>>): Method {
  const resolved = (given?: OptionValues) => resolveOptions(method.options, given);
  return {
    ...method,
    refusal: (problem, given) => method.refusal?.(problem, resolved(given)),
    needsHighs: (problem, given) => method.needsHighs?.(problem, resolved(given)) ?? false,
    async load(planned) {
      const run = await method.load(resolved(planned));
      return (problem, given, context) => run(problem, resolved(given), context);
    },
  };
}
