import type { TreeResult } from '../../engines/tree-search.ts';
import type { Clock } from '../../numerics/clock.ts';
import type { Reason } from './verdict.ts';

export interface Limits {
  readonly clock: Clock;
  /** For each search in each block. */
  readonly nodeLimit: number;
}

export interface Undecided {
  readonly holds: null;
  readonly reason: Reason;
}

export function undecided(end: TreeResult<unknown>['end']): Undecided {
  if (end === 'time-limit') return { holds: null, reason: { kind: 'limit', message: 'the time ran out' } };
  if (end === 'node-limit')
    return { holds: null, reason: { kind: 'limit', message: 'the search reached its node limit' } };
  const message =
    'the active gradients are too nearly dependent to give multipliers or a direction that can be trusted';
  return { holds: null, reason: { kind: 'numerical', message } };
}
