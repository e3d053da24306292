import { describe, type Description } from '../../src/library/describe.ts';
import { methodsFor } from '../../src/library/methods.ts';
import type { Method } from '../../src/methods/method.ts';
import { METHODS } from '../../src/methods/registry.ts';
import { startOf, type Problem } from '../../src/model/problem.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

/** What the page knows of a model. The Problem itself stays in the workers. */
export interface ModelSummary {
  readonly description: Description;
  /** Names, in the Problem's order. */
  readonly variables: readonly string[];
  readonly constraints: readonly string[];
  readonly pairs: readonly string[];
  readonly objective?: string;
  /** The model's own initial values. */
  readonly start: Vector;
  /** The class of a matrix or application question. */
  readonly question?: NonNullable<Problem['question']>['class'];
}

export type MethodCard = Pick<Method, 'id' | 'title' | 'summary' | 'family' | 'source' | 'options'>;

const namesOf = (items: readonly { name: string }[]) => items.map(({ name }) => name);

export async function summarise(context: QueryContext): Promise<ModelSummary> {
  const problem = await context.problem();
  return {
    description: describe(problem),
    variables: namesOf(problem.variables),
    constraints: namesOf(problem.constraints),
    pairs: namesOf(problem.pairs),
    objective: problem.objective?.name,
    start: startOf(problem),
    question: problem.question?.class,
  };
}

export const catalogue = (): MethodCard[] =>
  METHODS.map(({ id, title, summary, family, source, options }) => ({ id, title, summary, family, source, options }));

export const refusals = async (context: QueryContext) => methodsFor(await context.problem());
