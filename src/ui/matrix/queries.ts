import type * as Matrix from '../../../workers/queries/matrix.ts';
import type { Question } from '../../model/questions/question.ts';
import { useWorkbench } from '../store/store.ts';
import { queriesOf } from '../workers/queries.ts';
import { useQuery } from '../workers/use-query.ts';

export const matrixQueries = queriesOf<typeof Matrix>('matrix');

/** The matrix of a question about a quadratic form on the simplex. */
export const formOf = (question: Question | undefined) =>
  question?.class === 'copositivity' ? question.M : question?.class === 'standard QP' ? question.Q : undefined;

/** The question as it was last read. Just after an edit it may be of another class or order than the model. */
export function useQuestion(): Question | undefined {
  const files = useWorkbench(({ model }) => model?.files);
  return useQuery(matrixQueries.question, files).value;
}
