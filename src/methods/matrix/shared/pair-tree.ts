import { searchTree, type Expansion, type TreeNode, type TreeResult } from '../../../engines/tree-search.ts';
import { argmin, range } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { LcpTableau, PairNames } from '../../shared/lcp-tableau.ts';
import type { NodeMark, Step } from '../../steps.ts';

/** Holds z (member 0) or w (member 1) of a pair at 0. */
export interface Fixing {
  readonly pair: number;
  readonly member: 0 | 1;
}

/** A point that meets a node's linear rows, with a measure of its distance from complementarity. */
export interface Relaxed {
  readonly z: Vector;
  readonly w: Vector;
  readonly value: number;
}

export type NodeResult = Relaxed | 'empty' | 'failed';

export interface Verdict {
  readonly fate: 'solved' | 'dominated';
  readonly say: string;
  readonly reason?: string;
  readonly values?: Step['values'];
}

export interface PairTree {
  readonly phase: string;
  readonly names: PairNames;
  relax(fixings: readonly Fixing[]): NodeResult;
  /** `solved` ends the search and `dominated` closes the node; otherwise it is branched. */
  settle(point: Relaxed, theta: number, fixings: readonly Fixing[]): Steps<Verdict | undefined>;
  /** The model's point for z. */
  pointAt(z: Vector): Vector | undefined;
  /** What else a node's step shows of z. */
  valuesAt?(z: Vector): Step['values'];
  readonly nodeLimit: number;
  /** The sentence for an `empty` node. */
  readonly whyEmpty: string;
}

interface Solved {
  readonly fixings: readonly Fixing[];
  readonly result: NodeResult;
}

/** The enumerative algorithm for an LCP: take the open node nearest to complementarity, and branch on its worst pair. */
export function* searchPairs(
  tree: PairTree,
  { clock, count }: Pick<Context, 'clock' | 'count'>,
): Steps<TreeResult<Solved>['end']> {
  const { phase, names, nodeLimit } = tree;
  const solved = (fixings: readonly Fixing[]): Solved => ({ fixings, result: tree.relax(fixings) });

  function* expand({ id, parent, state: { fixings, result } }: TreeNode<Solved>): Steps<Expansion<Solved>> {
    const labels = fixings.map(({ pair, member }) => `${names(pair)[member]} = 0`);
    const step = (fate: NodeMark['fate'], say: string, values?: Step['values'], reason?: string): Step => ({
      kind: 'node',
      phase,
      say,
      node: { id, parent, fate, reason, label: labels.at(-1) },
      values: { ...values, ...(labels.length > 0 && labels.length <= 8 && { fixed: labels.join(', ') }) },
      x: typeof result === 'object' ? tree.pointAt(result.z) : undefined,
    });
    count('nodes');
    if (typeof result !== 'object') {
      yield result === 'empty'
        ? step('infeasible', tree.whyEmpty)
        : step('unsettled', "This node's LP could not be solved.");
      return { fate: result === 'empty' ? 'closed' : 'unsettled' };
    }
    const overlaps = result.z.map((entry, i) => -Math.min(entry, result.w[i]));
    for (const { pair } of fixings) overlaps[pair] = Infinity;
    const pair = argmin(overlaps);
    const measures = { gap: result.value, theta: Math.max(0, -overlaps[pair]), ...tree.valuesAt?.(result.z) };
    const verdict = yield* tree.settle(result, measures.theta, fixings);
    if (verdict) {
      yield step(verdict.fate, verdict.say, { ...measures, ...verdict.values }, verdict.reason);
      return { fate: verdict.fate === 'solved' ? 'answered' : 'closed' };
    }
    if (overlaps[pair] === Infinity) {
      yield step('unsettled', 'Every pair is fixed, yet rounding errors leave this node undecided.', measures);
      return { fate: 'unsettled' };
    }
    const [first, second] = names(pair);
    yield step('branched', 'The products sum to {gap} here. Either {first} or {second} is 0.', {
      ...measures,
      first,
      second,
    });
    return { fate: 'branched', children: ([0, 1] as const).map((member) => solved([...fixings, { pair, member }])) };
  }

  const priority = ({ result }: Solved) => (typeof result === 'object' ? result.value : -1);
  return (yield* searchTree({ root: solved([]), order: 'best', priority, expand, nodeLimit, clock })).end;
}

export const fix = (tableau: LcpTableau, fixings: readonly Fixing[]): void =>
  tableau.fixOnly(fixings.map(({ pair, member }) => (member === 0 ? pair : tableau.w(pair))));

/** The fixings, with each other pair held at 0 on its smaller member. */
export function completed(fixings: readonly Fixing[], { z, w }: Relaxed): Fixing[] {
  const open = range(z.length).filter((pair) => !fixings.some((fixing) => fixing.pair === pair));
  return [...fixings, ...open.map((pair) => ({ pair, member: z[pair] <= w[pair] ? 0 : 1 }) as const)];
}

const GRADIENT_STEPS = 20;

/** Towards a stationary point of z'w over the tableau's rows, by conditional gradient steps on the warm simplex method. */
export function leastProducts(tableau: LcpTableau, { clock, count }: Pick<Context, 'clock' | 'count'>): NodeResult {
  let point: Relaxed | undefined;
  for (let k = 0; k < GRADIENT_STEPS && (point?.value ?? 1) > 1e-12; k++) {
    const gradient = point ? Float64Array.from([...point.w, ...point.z]) : filled(2 * tableau.order, 1);
    // Rounding dust in the costs would only spoil their scaling.
    tableau.setCost(gradient.map((entry) => (entry > 1e-9 ? entry : 0)));
    count('lps');
    const status = tableau.solve({ clock });
    if (status !== 'optimal') return point ?? (status === 'infeasible' ? 'empty' : 'failed');
    let { z, w } = tableau.levels();
    if (point) {
      const [dz, dw] = [addScaled(z, -1, point.z), addScaled(w, -1, point.w)];
      const [slope, curvature] = [dot(point.z, dw) + dot(point.w, dz), dot(dz, dw)];
      if (slope > -1e-6 * point.value) break;
      const step = 2 * curvature > -slope ? -slope / (2 * curvature) : 1;
      [z, w] = [addScaled(point.z, step, dz), addScaled(point.w, step, dw)];
    }
    point = { z, w, value: Math.max(0, dot(z, w)) };
  }
  return point ?? 'failed';
}
