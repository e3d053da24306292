import type { Problem } from '../../model/problem.ts';
import type { ApplicationQuestion } from '../../model/questions/question.ts';
import type { Route } from '../matrix/route.ts';
import type { Method } from '../method.ts';
import { mipEc } from './mip-ec/method.ts';
import { resourceFlow } from './resource-flow/method.ts';

/** Each application has one method. Its default options give the global answer. */
const METHOD_OF: Partial<Record<ApplicationQuestion['class'], Method>> = {
  'CC-FLP': mipEc,
  'resource flow': resourceFlow,
};

export const APPLICATION_METHODS: readonly Method[] = Object.values(METHOD_OF);

/** The method that `auto` and `global` hand an application to. */
export function applicationRoute({ question }: Problem): Route | undefined {
  const [, method] = Object.entries(METHOD_OF).find(([name]) => name === question?.class) ?? [];
  return method && { method, options: {} };
}
