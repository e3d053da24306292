import { loadEngines } from '../../src/engines/linear/load.ts';
import type { NamedPoint } from '../../src/formats/document.ts';
import * as checking from '../../src/library/check.ts';
import { methodNamed } from '../../src/library/methods.ts';
import * as solving from '../../src/library/solve.ts';
import type { TracedNode, TracedStep } from '../../src/methods/trace.ts';
import { nestedCrew } from '../crew.ts';
import type { QueryContext } from '../protocol.ts';

/** Seconds after which the page shows a class as undecided. */
const VERDICT_TIME = 10;

export type Task = Omit<solving.SolveRequest, 'signal' | 'onSteps' | 'crew'>;

export interface Batch {
  readonly steps: readonly TracedStep[];
  readonly nodes: readonly TracedNode[];
}

export async function solve({ problem, signal, report }: QueryContext<Batch>, task: Task) {
  return solving.solve(await problem(), {
    ...task,
    signal,
    crew: nestedCrew(),
    onSteps: (steps, nodes) => report({ steps, nodes }),
  });
}

export async function check({ problem }: QueryContext, at: NamedPoint) {
  return checking.check(await problem(), at, { timeLimit: VERDICT_TIME });
}

/** Loads a method and the small engines while another worker is still reading the model. */
export async function warmUp(_: QueryContext, method: string): Promise<void> {
  await Promise.all([methodNamed(method).load({}), loadEngines({ highs: false })]);
}
