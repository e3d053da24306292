import type { Branching, Certificate, Terms } from '../../../analysis/certificate/format.ts';
import { linearForm } from '../../../engines/tableau/linear-form.ts';
import type { Problem } from '../../../model/problem.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Outcome } from '../../method.ts';
import { pointCertificate, Proof, ROOT, termsOf, type Slot } from '../../shared/proof.ts';
import type { Block } from './blocks.ts';

/**
 * One certificate from those of independent blocks with linear objectives. Each block's tree derives the cut that its
 * share of the objective is at least its bound, and the cuts add up to the bound of the whole.
 */
export function proofByBlocks(
  problem: Problem,
  blocks: readonly Block[],
  results: readonly Outcome[],
  claim: Outcome,
): Certificate | undefined {
  const trees = results.flatMap(({ certificate }) => (certificate?.nodes ? [certificate] : []));
  if (trees.length < blocks.length) return pointCertificate(claim);
  const proof = new Proof(problem);
  if (claim.infeasible) {
    graft(proof, ROOT, trees[0], blocks[0], problem);
    return proof.certificate(claim);
  }
  const slack = (0.3 * TOLERANCE.gap * (1 + Math.abs(claim.bound ?? 0))) / blocks.length;
  let slot = ROOT;
  const rows = blocks.map((block, b) => {
    const row = proof.defineTerms(inWhole(termsOf(linearForm(block.problem).program.cost), block));
    const bound = (results[b].bound ?? NaN) - slack;
    const [below, holds] = proof.branch(slot, { kind: 'cut', row, side: 'lower', bound });
    graft(proof, below, trees[b], block, problem, row);
    slot = holds;
    return row;
  });
  proof.close(slot, { kind: 'dual', indices: rows, values: rows.map(() => 1) });
  return proof.certificate(claim);
}

const inWhole = ({ indices, values }: Terms, { variables }: Block): Terms => ({
  indices: indices.map((j) => variables[j]),
  values,
});

/** Copies a block's tree. A leaf that bounds the objective becomes a contradiction with the row `costRow`. */
function graft(
  proof: Proof,
  top: Slot,
  { nodes = [], rows = [] }: Certificate,
  block: Block,
  whole: Problem,
  costRow = 0,
): void {
  const [n, m, pairs] = [whole.variables.length, whole.constraints.length, whole.pairs.length];
  const places = [
    ...block.variables,
    ...block.constraints.map((i) => n + i),
    ...block.pairs.map((i) => n + m + i),
    ...block.pairs.map((i) => n + m + pairs + i),
    ...rows.map((terms) => proof.defineTerms(inWhole(terms, block))),
  ];
  const placeOf = (row: number) => places[row];
  function moved(node: Branching): Branching {
    if (node.kind === 'pair') return { ...node, pair: block.pairs[node.pair] };
    if (node.kind === 'integer') return { ...node, variable: block.variables[node.variable] };
    if (node.kind === 'cut') return { ...node, row: placeOf(node.row) };
    const conflicts = node.conflicts?.map(([i, j]) => [placeOf(i), placeOf(j)] as const);
    return { ...node, first: node.first.map(placeOf), second: node.second.map(placeOf), conflicts };
  }
  const pending = [[0, top]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, slot] = [nodes[next[0]], next[1]];
    if ('children' in node) {
      proof.branch(slot, moved(node)).forEach((child, k) => pending.push([node.children[k], child]));
    } else if (node.kind !== 'clauses') {
      const [indices, values] = [node.indices.map(placeOf), [...node.values]];
      if (node.kind === 'dual') {
        indices.push(costRow);
        values.push(-1);
      }
      proof.close(slot, { kind: 'farkas', indices, values });
    }
  }
}
