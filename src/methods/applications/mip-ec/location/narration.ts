import type { TreeNode } from '../../../../engines/tree-search.ts';
import type { Design } from '../../../../model/questions/location/location.ts';
import type { NodeMark, Step } from '../../../steps.ts';
import type { Region } from './relaxation.ts';
import type { Worth } from './search.ts';

export const designText = (design: Design): string => `(${design.join(', ')})`;

/** The part of a step that shows an equilibrium which has just been solved. */
export const showing = ({ x, isBest = false }: Worth): Pick<Step, 'x' | 'trial'> =>
  x ? { trial: { x, accepted: isBest }, ...(isBest && { x }) } : {};

type Telling = Pick<Step, 'say' | 'phase'> & Pick<NodeMark, 'fate' | 'reason'>;

const EVENTS = {
  infeasible: { phase: 'prune', fate: 'infeasible', say: 'The relaxation has no solution here.' },
  dominated: { phase: 'prune', fate: 'dominated', say: 'The relaxation cannot beat the incumbent here.' },
  openSite: {
    phase: 'main node',
    fate: 'branched',
    say: 'The relaxation promises {relaxed} users. Site {site} is closed in one branch and open in the other.',
  },
  innerStart: {
    phase: 'inner start',
    fate: 'open',
    say: 'The relaxation opens {sites} and promises {relaxed} users. An inner tree now chooses the servers.',
  },
  innerBetter: {
    phase: 'no-good',
    fate: 'incumbent',
    reason: 'its inner tree found a better design',
    say: 'With {sites} open, the best design captures {true} users. A no-good cut now rejects this choice of sites.',
  },
  innerWorse: {
    phase: 'no-good',
    fate: 'solved',
    reason: 'its inner tree found no better design',
    say: 'With {sites} open, no design was found to beat the incumbent. A no-good cut now rejects this choice of sites.',
  },
  innerCutShort: {
    phase: 'main node',
    fate: 'unsettled',
    say: 'The inner tree for {sites} ended before it had settled every design.',
  },
  branch: { phase: 'inner node', fate: 'branched', say: 'The relaxation promises {relaxed} users. Branch: {branch}.' },
  localBound: {
    phase: 'local bound',
    fate: 'branched',
    reason: 'bounded by an equilibrium beyond the budget',
    say: 'Even the servers {design}, beyond the budget, capture only {relaxed} users. That bounds this subtree.',
  },
  locallyDominated: {
    phase: 'local bound',
    fate: 'dominated',
    reason: 'even its most servers capture too few',
    say: 'Even the servers {design}, beyond the budget, capture only {relaxed} users: no more than the incumbent.',
  },
  incumbent: {
    phase: 'incumbent',
    fate: 'incumbent',
    say: 'The servers {design} capture {true} users, where the relaxation promised {relaxed}. That is the new incumbent.',
  },
  equilibrium: {
    phase: 'equilibrium',
    fate: 'solved',
    say: 'The servers {design} capture {true} users, where the relaxation promised {relaxed}. They are rejected.',
  },
  unsettled: {
    phase: 'equilibrium',
    fate: 'unsettled',
    say: 'The equilibrium for the servers {design} did not settle.',
  },
  relaxedBest: {
    phase: 'inner node',
    fate: 'solved',
    reason: 'the best solution of the MILP so far',
    say: 'The MILP takes the servers {design}, and values them at {relaxed}.',
  },
} as const satisfies Record<string, Telling>;

export type Event = keyof typeof EVENTS;

export interface Details extends Pick<Step, 'x' | 'trial' | 'bounds'>, Pick<NodeMark, 'within' | 'revises'> {
  readonly values?: Step['values'] & { readonly relaxed?: number; readonly true?: number };
}

export function nodeStep(event: Event, node: TreeNode<Region>, { within, revises, ...rest }: Details): Step {
  const { say, phase, fate, reason }: Telling = EVENTS[event];
  const { relaxed: value, true: trueValue } = rest.values ?? {};
  const mark = { id: node.id, parent: node.parent, label: node.state.label, fate, reason, within, revises };
  return { kind: 'node', say, phase, ...rest, node: { ...mark, value, trueValue } };
}
