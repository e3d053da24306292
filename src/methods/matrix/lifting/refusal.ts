import { hasIntegers } from '../../../model/classify.ts';
import type { Problem } from '../../../model/problem.ts';
import { isStatedInFull } from '../../../model/questions/state.ts';

export const highestDegree = ({ objective, constraints, pairs }: Problem): number =>
  [
    ...(objective ? [objective.body] : []),
    ...constraints.map(({ body }) => body),
    ...pairs.flatMap(({ G, H }) => [G, H]),
  ].reduce((most, { degree }) => Math.max(most, degree), 0);

const LARGEST = { degree: 12, size: 300 };

/** Why the model has no completely positive lifting here, as a sentence. */
export function liftingRefusal(problem: Problem): string | undefined {
  const { objective, variables, constraints, pairs } = problem;
  if (!isStatedInFull(problem)) return 'This is a conic program already.';
  const transcendental =
    [...(objective ? [objective] : []), ...constraints].find(({ body }) => body.degree === Infinity) ??
    pairs.find(({ G, H }) => G.degree + H.degree === Infinity);
  if (transcendental) return `The lifting is for polynomials, and ${transcendental.name} is not one.`;
  if (hasIntegers(problem)) return 'The lifting is for continuous variables, and this model has integer ones.';
  if (highestDegree(problem) > LARGEST.degree) return `The lifting is built for degrees up to ${LARGEST.degree}.`;
  const large = variables.length + constraints.length + pairs.length > LARGEST.size;
  return large ? `The lifting is built for up to ${LARGEST.size} variables, rows and pairs together.` : undefined;
}
