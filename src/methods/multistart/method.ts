import { defineMethod, type Method } from '../method.ts';
import type { OptionSchema, OptionsOf } from '../options.ts';

const optionsFor = (choices: readonly string[]) =>
  ({
    method: {
      type: 'choice',
      default: 'auto',
      choices,
      label: 'Method',
      help: 'The local method that is run from each start.',
    },
    starts: {
      type: 'integer',
      default: 20,
      min: 1,
      max: 1000,
      label: 'Starts',
      help: 'The first is the given start, and the others are random.',
    },
    spread: {
      type: 'number',
      default: 2,
      min: 1e-6,
      max: 1e6,
      label: 'Spread',
      help: 'Within its bounds, a variable moves from its start by up to this times its size there, taken as at least 1.',
    },
    seed: { type: 'integer', default: 1, min: 0, max: 1e9, label: 'Seed', help: 'For the random starts.' },
  }) as const satisfies OptionSchema;

export type MultistartOptions = OptionsOf<ReturnType<typeof optionsFor>>;

export function multistartOver(methods: readonly Method[]): Method {
  const inner = (options?: MultistartOptions) => methods.find(({ id }) => id === options?.method) ?? methods[0];
  return defineMethod({
    id: 'multistart',
    title: 'Multistart',
    summary: 'A local method from many starts: lists where they end, and keeps the best. No proof.',
    family: 'automatic',
    source: 'Biactive',
    options: optionsFor(methods.map(({ id }) => id)),
    refusal(problem, options) {
      const reason = inner(options).refusal?.(problem, {});
      return reason && `It runs ${options.method} from each start. ${reason}`;
    },
    needsHighs: (problem, options) => inner(options).needsHighs?.(problem, {}) ?? false,
    async load(options) {
      const [{ multistart }, run] = await Promise.all([import('./run.ts'), inner(options).load({})]);
      return (problem, given, context) => multistart(run, problem, given, context);
    },
  });
}
