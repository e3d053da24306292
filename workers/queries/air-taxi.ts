import type { QueryContext } from '../protocol.ts';

export async function network(context: QueryContext) {
  const { question } = await context.problem();
  return question?.class === 'resource flow' ? question : undefined;
}
