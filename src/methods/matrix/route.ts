import type { Problem } from '../../model/problem.ts';
import { graphOf } from '../../model/questions/graph.ts';
import { lcpOf } from '../../model/questions/recognise-lcp.ts';
import { boxQpOf, isNonconvexQp, standardQpOf } from '../../model/questions/recognise-qp.ts';
import type { Method } from '../method.ts';
import type { OptionValues } from '../options.ts';
import { MATRIX_METHODS } from './methods.ts';
import { FASTEST } from './qp/method.ts';

/** Beyond these orders a standard QP goes to the sequential method. The cuts of the MILP are strongest on a graph. */
const LARGEST_BY_MILP = { general: 30, graph: 60 };

export interface Route {
  readonly method: Method;
  readonly options: OptionValues;
}

/** The method that `auto` or `global` hands this problem to, if it is a question or a model of a class with its own. */
export function matrixRoute(problem: Problem, aim: 'auto' | 'global'): Route | undefined {
  const [id, options = {}] = choice(problem, aim) ?? [];
  const method = MATRIX_METHODS.find((candidate) => candidate.id === id);
  return method && method.refusal?.(problem, options) === undefined ? { method, options } : undefined;
}

function choice(problem: Problem, aim: 'auto' | 'global'): [string, OptionValues?] | undefined {
  const asked = problem.question?.class;
  if (asked === 'copositivity') return ['copositivity', { shortcuts: 'first' }];
  if (asked === 'EiCP') return ['eicp-admm', { mode: 'hybrid' }];
  if (asked === 'SOCEiCP') return ['soc-eicp'];
  if (asked === 'copositive program') return ['copositive-sip'];
  // A question asks for the global answer, whichever of the two is chosen.
  if (aim === 'auto' && !asked) return undefined;
  if (lcpOf(problem)) return ['lcp-tabu', { start: 'all' }];
  if (!asked && !isNonconvexQp(problem)) return undefined;
  if (boxQpOf(problem)) return ['box-qp'];
  const Q = standardQpOf(problem)?.Q;
  if (Q && Q.length > LARGEST_BY_MILP[graphOf(Q) ? 'graph' : 'general'])
    return ['stqp', { starts: 'search', alpha: 1e-7, phaseOne: 1e9, newton: false }];
  return ['qp-milp', FASTEST];
}
