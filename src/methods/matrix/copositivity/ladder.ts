import { wholeWitness } from '../../../analysis/questions/exact-form.ts';
import type { CopositivityAnswer } from '../../../analysis/questions/findings.ts';
import { vanishesAt } from '../../../analysis/questions/judge-copositivity.ts';
import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { mapEntries, matrixFrom, quadraticForm, unitVector, type Matrix } from '../../../numerics/dense/matrix.ts';
import { allFinite, type Vector } from '../../../numerics/vector.ts';
import type { LcpData, PairNames } from '../../shared/lcp-tableau.ts';
import type { Step } from '../../steps.ts';

/** What the tests have established about M so far. Only a checked point or a complete argument changes it. */
export class Ladder {
  /** The point of the simplex with the least x'Mx yet. */
  best?: { readonly x: Vector; readonly value: number };
  refuted = false;
  /** Whether some x has x'Mx <= 0. */
  touches = false;
  proved?: 'strictly' | 'weakly';

  private readonly sizes: Matrix;

  constructor(readonly M: Matrix) {
    this.sizes = mapEntries(M, Math.abs);
  }

  get open(): CopositivityAnswer[] {
    if (this.refuted) return ['not-copositive'];
    if (this.proved === 'strictly' && !this.touches) return ['strictly-copositive'];
    return [
      ...(this.touches ? [] : ['strictly-copositive' as const]),
      'copositive',
      ...(this.proved ? [] : ['not-copositive' as const]),
    ];
  }

  get isDecided(): boolean {
    return this.open.length === 1;
  }

  /** Checks any nonnegative vector on M itself, and returns the sign of the form there. Undefined for the zero vector. */
  offer(vector: Vector): { sign: -1 | 0 | 1; x: Vector; value: number } | undefined {
    const x = ontoSimplex(vector);
    if (!allFinite(x)) return undefined;
    const value = quadraticForm(this.M, x);
    const isFlat = Math.abs(value) <= 1e-15 * quadraticForm(this.sizes, x);
    const sign = value < 0 && !isFlat && wholeWitness(this.M, x) ? -1 : vanishesAt(this.M, x) ? 0 : 1;
    if (value < (this.best?.value ?? Infinity) && (sign < 0 || !this.refuted)) this.best = { x, value };
    this.refuted ||= sign < 0;
    this.touches ||= sign <= 0;
    return { sign, x, value };
  }

  /** The tests on a unit diagonal leave out a row with 0 there, so they must be told of it. Its index, or -1. */
  offerZeroVertex(): number {
    const zero = this.M.findIndex((row, i) => row[i] === 0);
    if (zero >= 0) this.offer(unitVector(this.M.length, zero));
    return zero;
  }

  learnFrom({ best, touches, proved }: Ladder): void {
    if (best) this.offer(best.x);
    this.touches ||= touches;
    if (this.proved !== 'strictly') this.proved = proved ?? this.proved;
  }

  /** The step that ends a test. */
  rung(test: string, say: string, values?: Step['values']): Step {
    return {
      kind: 'bound',
      phase: test,
      say,
      values,
      x: this.best?.x,
      exhibits: [{ kind: 'rung', test, open: this.open }],
    };
  }
}

/** LCP(p, Q), whose solutions are the KKT points on the simplex with x'Mx = -mu <= 0. */
export function kktLcp(M: Matrix): LcpData & { names: PairNames } {
  const n = M.length;
  return {
    M: matrixFrom(n + 1, n + 1, (i, j) => (i < n && j < n ? M[i][j] : i === j ? 0 : 1)),
    q: unitVector(n + 1, n).map((entry) => 0 - entry),
    names: (i) => (i < n ? [`x${i + 1}`, `w${i + 1}`] : ['μ', 'η']),
  };
}

/** For a step: the point of the simplex that x points to, if it is not 0. */
export function shownOnSimplex(x: Vector): Vector | undefined {
  const point = ontoSimplex(x);
  return allFinite(point) ? point : undefined;
}
