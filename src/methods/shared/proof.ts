import type { Branching, Certificate, Clause, Leaf, ProofNode, Terms } from '../../analysis/certificate/format.ts';
import type { Claim } from '../../analysis/claim.ts';
import { linearForm } from '../../engines/tableau/linear-form.ts';
import type { DisjunctiveCut } from '../../engines/tableau/simple-cut.ts';
import { measure } from '../../model/evaluate.ts';
import { senseFactor, sidesOf, type Problem } from '../../model/problem.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';

/** A place in the proof's tree, to be closed or branched. Writing to it again replaces what it held. */
export type Slot = number;
export const ROOT: Slot = 0;

/** Multipliers past which a proof is given up, as it would not fit in a file that can be read back. */
const MOST_TERMS = 1.2e7;

export function termsOf(dense: ArrayLike<number>, indexOf = (k: number) => k, from = 0): Terms {
  const [indices, values]: number[][] = [[], []];
  for (let k = from; k < dense.length; k++) {
    if (dense[k] === 0) continue;
    indices.push(indexOf(k));
    values.push(dense[k]);
  }
  return { indices, values };
}

/** Writes down a search on the model's `linearForm` as a certificate. Make one only if `context.certify` is set. */
export class Proof {
  /** By variable of the tableau: its row in the certificate. Keep it in step with `addRow` and `removeRows`. */
  sources: number[];
  penalties?: Terms;
  private nodes: (ProofNode | undefined)[] = [undefined];
  private readonly rows: Terms[] = [];
  private terms = 0;

  constructor(private readonly problem: Problem) {
    this.sources = [...linearForm(problem).sources];
  }

  get tooLarge(): boolean {
    return this.terms > MOST_TERMS;
  }

  /** From multipliers by variable of the tableau, as `duals` and `farkas` give them. A QP needs the point `at`. */
  leaf(kind: Leaf['kind'], multipliers: ArrayLike<number>, at?: Vector): Leaf {
    return {
      kind,
      ...termsOf(multipliers, (v) => this.sources[v], this.problem.variables.length),
      ...(at && { at: [...at] }),
    };
  }

  close(slot: Slot, leaf: Leaf): void {
    this.terms += leaf.indices.length;
    this.write(slot, leaf);
  }

  closeByClauses(slot: Slot, clauses: readonly Clause[]): void {
    this.write(slot, { kind: 'clauses', clauses });
  }

  /** The slots of the children. Until they are written to, they inherit the leaf that `slot` held. */
  branch(slot: Slot, branching: Branching): Slot[] {
    const count = branching.kind === 'pair' ? sidesOf(this.problem.pairs[branching.pair]).length : 2;
    const held = this.nodes[slot];
    const children = Array.from({ length: count }, () => this.nodes.push(held?.kind === 'dual' ? held : undefined) - 1);
    this.write(slot, { ...branching, children });
    return children;
  }

  /** Numbers a new row that is not in the tableau. */
  defineRow(coefficients: Vector): number {
    return this.defineTerms(termsOf(coefficients));
  }

  defineTerms(terms: Terms): number {
    const { variables, constraints, pairs } = this.problem;
    return variables.length + constraints.length + 2 * pairs.length + this.rows.push(terms) - 1;
  }

  /** Numbers a new row, which is the tableau's next variable. */
  addRow(coefficients: Vector): number {
    const row = this.defineRow(coefficients);
    this.sources.push(row);
    return row;
  }

  removeRows(variables: readonly number[]): void {
    this.sources = this.sources.filter((_, v) => !variables.includes(v));
  }

  /** Adds the row of a cut with one term for each child of `branching`, and derives it. Returns the slot where it holds. */
  addCut(slot: Slot, { stated: { coefficients, lower }, multipliers }: DisjunctiveCut, branching: Branching): Slot {
    const leaves = multipliers.map((weights) => this.leaf('farkas', weights));
    const row = this.addRow(coefficients);
    const [violated, holds] = this.branch(slot, { kind: 'cut', row, side: 'lower', bound: lower });
    this.branch(violated, branching).forEach((child, k) => {
      this.close(child, { kind: 'farkas', indices: [...leaves[k].indices, row], values: [...leaves[k].values, -1] });
    });
    return holds;
  }

  /** The certificate of a claim, as far as the tree backs it. */
  certificate(claim: Claim): Certificate | undefined {
    const { problem, rows, penalties } = this;
    const nodes = this.nodes.filter((node) => node !== undefined);
    if (claim.ray || nodes.length < this.nodes.length || this.tooLarge) return pointCertificate(claim);
    const proof = { ...(rows.length > 0 && { rows }), ...(penalties && { penalties }), nodes };
    if (claim.infeasible === 'proved') return { ...HEADER, claim: 'infeasible', ...proof };
    if (claim.bound === undefined || !Number.isFinite(claim.bound) || !problem.objective)
      return pointCertificate(claim);
    // Some of the gap is given up, so that the leaves have room for their rounding errors.
    const sense = senseFactor(problem);
    const bound = claim.bound - sense * 0.4 * TOLERANCE.gap * (1 + Math.abs(claim.bound));
    const objective = claim.x && measure(problem, claim.x).objective;
    const closed = objective !== undefined && sense * (objective - bound) <= TOLERANCE.gap * (1 + Math.abs(objective));
    return { ...HEADER, claim: closed ? 'optimal' : 'bound', ...(claim.x && { x: [...claim.x] }), bound, ...proof };
  }

  private write(slot: Slot, node: ProofNode): void {
    if (this.tooLarge) this.nodes = [];
    else this.nodes[slot] = node;
  }
}

const HEADER = { format: 'biactive-certificate', version: 1 } as const;

/** For a claim that needs no tree: a feasible point, or one with a ray. */
export function pointCertificate({ x, ray }: Claim): Certificate | undefined {
  if (!x) return undefined;
  return { ...HEADER, claim: ray ? 'unbounded' : 'feasible', x: [...x], ...(ray && { ray: [...ray] }) };
}
