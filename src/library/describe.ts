import { classOf, hasConvexPieces, type ProblemClass } from '../model/classify.ts';
import type { Problem, Sense } from '../model/problem.ts';
import type { Question } from '../model/questions/question.ts';

export interface Description {
  readonly class: ProblemClass | Question['class'];
  /** Whether every piece is known to be an LP or a convex QP. */
  readonly convex: boolean;
  readonly sense: Sense | null;
  /** Counted as declared. `integers` are among the `variables`. */
  readonly variables: number;
  readonly integers: number;
  readonly constraints: number;
  readonly pairs: number;
}

export function describe(problem: Problem): Description {
  return {
    class: problem.question?.class ?? classOf(problem),
    convex: hasConvexPieces(problem),
    sense: problem.objective?.sense ?? null,
    variables: problem.variables.length,
    integers: problem.variables.filter(({ integer }) => integer).length,
    constraints: problem.constraints.length,
    pairs: problem.pairs.length,
  };
}
