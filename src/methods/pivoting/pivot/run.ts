import type { Problem } from '../../../model/problem.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { lpccForm } from '../../shared/lpcc-form.ts';
import { descend } from './descend.ts';
import { satisfyPairs, satisfyRows } from './first-vertex.ts';
import type { PivotOptions } from './method.ts';
import { Vertex } from './vertex.ts';
import { Walk } from './walk.ts';

const ENDINGS = {
  strongly: 'No row with a negative multiplier may leave: the point is strongly stationary.',
  B: 'The point solves every piece through it: it is B-stationary.',
  cycle: 'The pivots cycle, and anticycling is off.',
  undecided: 'The pivots cycle at a vertex with too many biactive pairs to examine all its pieces.',
};

export function* run(problem: Problem, options: PivotOptions, context: Context): Steps {
  const vertex = new Vertex(lpccForm(problem));
  try {
    return yield* phases(new Walk(vertex, options, context));
  } finally {
    vertex.tableau.dispose();
  }
}

function* phases(walk: Walk): Steps {
  const { vertex, context } = walk;
  const cutShort = (): Outcome => ({ stop: context.clock.expired() ? 'time-limit' : 'iteration-limit', x: walk.x });

  const rows = yield* satisfyRows(walk);
  if (rows === 'infeasible')
    return { stop: 'converged', infeasible: 'proved', message: 'The rows are inconsistent even without the pairs.' };
  if (rows === 'limit') return cutShort();
  if (rows !== 'optimal') return { stop: 'failed', message: 'Rounding errors stopped Phase I.' };

  const pairs = yield* satisfyPairs(walk);
  if (pairs === 'limit') return cutShort();
  if (pairs === 'stuck')
    return {
      stop: 'stalled',
      x: walk.x,
      infeasible: 'locally',
      message: 'A violated pair could not be repaired from here. There may still be a feasible point.',
    };

  vertex.minimise(vertex.form.program.cost);
  const opening = 'Every pair holds. A row with a negative multiplier may now leave, unless its partner is positive.';
  yield { ...walk.event('Phase III', opening), table: walk.table() };
  const result = yield* descend(walk, 'Phase III');
  if (result.end === 'unbounded') return { stop: 'converged', x: walk.x, ray: result.ray };
  if (result.end === 'limit' || result.end === 'reached') return cutShort();
  const message = ENDINGS[result.end];
  yield { ...walk.event('Phase III', message), table: walk.table() };
  return { stop: result.end === 'strongly' || result.end === 'B' ? 'converged' : 'stalled', x: walk.x, message };
}
