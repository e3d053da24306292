import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import type { Steps } from '../../method.ts';
import { termsOf, type Slot } from '../../shared/proof.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { attemptStep } from '../core/narration.ts';
import { Oracle, type Convex, type Row } from '../core/oracle.ts';
import { opposite, pairOf, wOf, yOf, type Fixing, type Fixings } from '../core/pairs.ts';
import { Region } from '../core/region.ts';
import type { Run } from '../core/run.ts';
import type { Stage } from '../core/stages.ts';

export interface Part {
  readonly given: Fixings;
  readonly slot: Slot;
}

/** The two parts of a pair, that with `first` first. */
export function partsOf({ proof }: Run, { given, slot }: Part, first: Fixing): Part[] {
  const slots = proof?.branch(slot, { kind: 'pair', pair: pairOf(first) }) ?? [slot, slot];
  return [first, opposite(first)].map((fixing) => ({ given: [...given, fixing], slot: slots[fixing % 2] }));
}

/** Problem (26), by branching on violated pairs over QP relaxations. */
export function* solveBox(run: Run, convex: Convex, inner: Stage, T: number): Steps<void> {
  const { rows, slot } = boxRows(run, inner, T);
  const region = new Region(new Oracle(run, convex, rows));

  function* expand({ id, parent, state }: TreeNode<Part>): Steps<Expansion<Part>> {
    const { given } = state;
    const before = run.incumbent.x;
    const found = yield* region.evaluate(given);
    const { sizes, status, value } = found;
    run.context.count('nodes');
    const step = (fate: NodeMark['fate'], verdict: string): Step => {
      const label = parent === undefined ? undefined : run.pairs.listed(given.slice(-1));
      const node = { id, parent, fate, label, value: Number.isFinite(value) ? run.shown(value) : undefined };
      return { ...attemptStep(run, given, found, 'box', verdict), kind: 'node', node, bounds: run.bounds };
    };
    if (run.escape) yield step('unbounded', 'so is the model');
    if (run.mustStop()) return { fate: 'answered' };
    if (run.closes(found)) {
      run.settle(state.slot, found.cut);
      const fate = run.incumbent.x !== before ? 'incumbent' : status === 'infeasible' ? status : 'dominated';
      yield step(fate, 'the node is closed');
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
