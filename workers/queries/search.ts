import { sideText } from '../../src/analysis/plane/names.ts';
import { numberText } from '../../src/analysis/plane/text.ts';
import { solve } from '../../src/library/solve.ts';
import { verify } from '../../src/library/verify.ts';
import { sidesOf } from '../../src/model/problem.ts';
import type { QueryContext } from '../protocol.ts';
import type { Task } from './run.ts';

/** For each pair, the sides that it can take, each with its equation. */
export async function sides(context: QueryContext) {
  const problem = await context.problem();
  return problem.pairs.map((pair, i) =>
    sidesOf(pair).map((side) => {
      const value = { G: pair.lower, H: 0, U: pair.upper }[side];
      return { side, text: `${sideText(problem, i, side === 'H' ? 'H' : 'G')} = ${numberText(value, 7)}` };
    }),
  );
}

/** Solves with a certificate, and replays that from its text: what is checked is what can be saved. */
export async function certify({ problem, signal, report }: QueryContext<'replaying'>, task: Task) {
  const { certificate, ...result } = await solve(await problem(), { ...task, signal, certificate: true });
  if (!certificate || signal.aborted) return { result };
  report('replaying');
  const [text, began] = [JSON.stringify(certificate), performance.now()];
  const verification = await verify(await problem(), JSON.parse(text));
  const seconds = (performance.now() - began) / 1000;
  const parts: Record<string, number> = {};
  for (const node of certificate.nodes ?? []) {
    const kinds = node.kind === 'clauses' ? node.clauses.flatMap(({ leaf }) => ['clause', leaf.kind]) : [node.kind];
    for (const kind of kinds) parts[kind] = (parts[kind] ?? 0) + 1;
  }
  if (certificate.x) parts.point = 1;
  if (certificate.ray) parts.ray = 1;
  return { result, proof: { text, verification, seconds, parts } };
}

export type Certified = Awaited<ReturnType<typeof certify>>;
