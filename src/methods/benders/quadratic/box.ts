import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import type { Steps } from '../../method.ts';
import { termsOf, type Slot } from '../../shared/proof.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { attemptStep, markOf } from '../core/narration.ts';
import { Oracle, type Convex, type Row } from '../core/oracle.ts';
import { opposite, pairOf, wOf, yOf, type Fixing } from '../core/pairs.ts';
import { Region, type Part } from '../core/region.ts';
import type { Run } from '../core/run.ts';
import type { Stage } from '../core/stages.ts';

/** The two parts of a pair, that with `first` first. */
export function partsOf({ proof }: Run, { given, slot }: Part, first: Fixing): Part[] {
  const slots = proof?.branch(slot, { kind: 'pair', pair: pairOf(first) }) ?? [slot, slot];
  return [first, opposite(first)].map((fixing) => ({ given: [...given, fixing], slot: slots[fixing % 2] }));
}

export const placeOf = ({ pairs }: Run, { id, parent, state: { given } }: TreeNode<Part>): Omit<NodeMark, 'fate'> => ({
  id,
  parent,
  ...(parent !== undefined && pairs.edgeOf(given[given.length - 1])),
});

/** Problem (26), by branching on violated pairs over QP relaxations. */
export function* solveBox(run: Run, convex: Convex, inner: Stage, T: number): Steps<void> {
  const { rows, slot } = boxRows(run, inner, T);
  const region = new Region(new Oracle(run, convex, rows), { stage: 'box' });

  function* expand(own: TreeNode<Part>): Steps<Expansion<Part>> {
    const { state } = own;
    const { given } = state;
    const found = region.evaluate(given);
    const { sizes, status, value } = found;
    run.context.count('nodes');
    const step = (fate: NodeMark['fate'], verdict: string): Step => {
      const node = { ...placeOf(run, own), ...markOf(run, found, fate), fate };
      return { ...attemptStep(region, given, found, 'box', verdict), kind: 'node', node };
    };
    if (run.escape) yield step('unbounded', 'so is the model');
    if (run.mustStop()) return { fate: 'answered' };
    if (run.closes(found)) {
      run.settle(state.slot, found.cut);
      const fate = found.improves ? 'incumbent' : status === 'infeasible' ? status : 'dominated';
      yield step(fate, found.improves ? 'the pairs hold' : 'the node is closed');
      return { fate: 'closed' };
    }
    const decided = new Set(given.map(pairOf));
    const pair = (sizes ? run.pairs.byViolation(sizes) : run.pairs.all).find((other) => !decided.has(other));
    if (pair === undefined) {
      run.settle(state.slot, status === 'optimal' ? found.cut : run.floor);
      yield step('unsettled', 'the node could not be settled');
      return { fate: 'closed' };
    }
    yield step('branched', 'the node is split');
    const first = sizes && sizes[wOf(pair)] < sizes[yOf(pair)] ? wOf(pair) : yOf(pair);
    return { fate: 'branched', children: partsOf(run, state, first), bound: value };
  }

  yield* searchTree({ root: { given: [], slot }, order: 'dive', expand });
}

/** The rows y + w <= T. The proof derives each from the sum of all y and w being below T. */
function boxRows({ pairs, proof, form }: Run, inner: Stage, T: number): { rows: Row[]; slot: Slot } {
  let { slot } = inner;
  const rows = pairs.all.map((pair) => {
    const { coefficients, constant } = pairs.sum([pair]);
    const row = { coefficients, lower: -Infinity, upper: T - constant };
    if (!proof) return row;
    const source = proof.defineRow(coefficients);
    const others = new Float64Array(form.sources.length);
    pairs.members.forEach(({ variable, sign }, fixing) => pairOf(fixing) !== pair && (others[variable] += sign));
    const { indices, values } = termsOf(others, (v) => form.sources[v], coefficients.length);
    const [beyond, within] = proof.branch(slot, { kind: 'cut', row: source, side: 'upper', bound: row.upper });
    const sum = inner.row.source ?? -1;
    proof.close(beyond, { kind: 'farkas', indices: [...indices, source, sum], values: [...values, 1, -1] });
    slot = within;
    return { ...row, source };
  });
  return { rows, slot };
}
