import { applicationRoute } from '../methods/applications/methods.ts';
import { matrixRoute } from '../methods/matrix/route.ts';
import type { Method } from '../methods/method.ts';
import { resolveOptions, type OptionValues } from '../methods/options.ts';
import { METHODS } from '../methods/registry.ts';
import { BiactiveError } from '../model/errors.ts';
import type { Problem } from '../model/problem.ts';
import { isStatedInFull } from '../model/questions/state.ts';

export const DEFAULT_METHOD = 'auto';

export function methodNamed(id: string): Method {
  const method = METHODS.find((candidate) => candidate.id === id);
  if (method) return method;
  throw new BiactiveError(
    'input',
    `There is no method "${id}". The methods are ${METHODS.map((m) => m.id).join(', ')}.`,
  );
}

const routeFor = (problem: Problem, aim: 'auto' | 'global') => applicationRoute(problem) ?? matrixRoute(problem, aim);

/** `auto` and `global` hand a question, or a model of a class with its own method, to that method. */
const routeOf = (problem: Problem, { id }: Method) =>
  id === 'auto' || id === 'global' ? routeFor(problem, id) : undefined;

function refusalOf(problem: Problem, method: Method, options: OptionValues): string | undefined {
  if (routeOf(problem, method)) return undefined;
  if (!isStatedInFull(problem) && routeFor(problem, 'global')?.method !== method) {
    return 'It takes models, and no model states the whole of this question.';
  }
  return method.refusal?.(problem, options);
}

/** Every method, with the reason beside those that do not take this model under their default options. */
export function methodsFor(problem: Problem): { id: string; refusal?: string }[] {
  return METHODS.map((method) => ({ id: method.id, refusal: refusalOf(problem, method, {}) }));
}

/** The method that will run and its options in full, or an error that says why it cannot run on this model. */
export function chooseMethod(
  problem: Problem,
  id: string,
  given?: OptionValues,
): { method: Method; options: OptionValues } {
  const method = methodNamed(id);
  const options = resolveOptions(method.options, given);
  const route = routeOf(problem, method);
  if (route) return { method: route.method, options: resolveOptions(route.method.options, route.options) };
  const refusal = refusalOf(problem, method, options);
  if (refusal === undefined) return { method, options };
  const other = methodsFor(problem).find((candidate) => candidate.refusal === undefined && candidate.id !== id);
  const advice = other ? ` The method ${other.id} takes it.` : '';
  throw new BiactiveError('unsupported', `${id} does not take this model. ${refusal}${advice}`);
}
