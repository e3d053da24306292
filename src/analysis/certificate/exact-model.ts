import { constant, variable } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import {
  exactly,
  keyOf,
  leastExponent,
  mantissaAt,
  minus,
  negated,
  ONE,
  plus,
  rounded,
  signOf,
  times,
  ZERO,
  type Dyadic,
} from './dyadic.ts';
import type { Certificate, Terms } from './format.ts';
import { addTo, constantPolynomial, PAIRING, polynomialsOf, productOf, type Polynomial } from './polynomial.ts';
import { demand } from './rejection.ts';

/** A linear function whose k-th coefficient is mantissas[k] * 2^exponent, or about values[k]. */
export interface Form {
  readonly indices: readonly number[];
  readonly mantissas: readonly bigint[];
  readonly exponent: number;
  readonly values: readonly number[];
}

/** sign * forms[form] + offset. */
export interface Row {
  readonly form: number;
  readonly sign: number;
  readonly offset: Dyadic;
}

function formOf(terms: Iterable<readonly [number, Dyadic]>): Form {
  const sorted = [...terms].sort(([i], [j]) => i - j);
  const entries = sorted.map(([, value]) => value);
  const exponent = leastExponent(entries);
  const mantissas = entries.map((entry) => mantissaAt(entry, exponent));
  return { indices: sorted.map(([j]) => j), mantissas, exponent, values: entries.map(rounded) };
}

export const valueAt = ({ indices, mantissas, exponent }: Form, x: readonly Dyadic[]): Dyadic =>
  indices.reduce((total, j, k) => plus(total, times({ mantissa: mantissas[k], exponent }, x[j])), ZERO);

export function coefficientOf({ indices, mantissas, exponent }: Form, j: number): Dyadic {
  const k = indices.indexOf(j);
  return k < 0 ? ZERO : { mantissa: mantissas[k], exponent };
}

/** A model with affine rows and a quadratic objective, read from its expressions without rounding. */
export class ExactModel {
  /** The distinct linear functions, up to sign. The variables come first. */
  readonly forms: Form[] = [];
  /** Numbered as in a certificate. */
  readonly rows: Row[];
  /** The minimised objective is constant + cost'x + x'Qx / 2. `hessian` has the rows of Q that are not zero. */
  readonly constant: Dyadic;
  readonly cost: Form;
  readonly hessian = new Map<number, Form>();
  /** Whether rows were taken for equal that differ in their last digits, as x and 0.01 * (100 * x) do. */
  mergedNearTwins = false;
  private readonly known = new Map<string, { form: number; exact: string }>();

  constructor(
    readonly problem: Problem,
    { rows = [], penalties }: Pick<Certificate, 'rows' | 'penalties'> = {},
  ) {
    const { variables, constraints, pairs, objective } = problem;
    const [goal, ...functions] = polynomialsOf([
      objective?.body ?? constant(0),
      ...variables.map((_, j) => variable(j)),
      ...constraints.map(({ body }) => body),
      ...pairs.map(({ G }) => G),
      ...pairs.map(({ H }) => H),
    ]);
    this.rows = [...functions, ...rows.map((terms) => this.polynomialOf(terms))].map((p) => this.rowOf(p));

    const minimised = addTo(constantPolynomial(ZERO), objective?.sense === 'max' ? negated(ONE) : ONE, goal);
    penalties?.indices.forEach((pair, k) => {
      demand(
        pair < pairs.length && this.isPlain(pair),
        `A penalty is put on pair ${pair}, which is not a pair with a lower bound only.`,
      );
      const gap = addTo(constantPolynomial(exactly(-pairs[pair].lower)), ONE, functions[this.rowOfG(pair)]);
      addTo(minimised, exactly(penalties.values[k]), productOf(gap, functions[this.rowOfH(pair)]));
    });
    this.constant = minimised.constant;
    this.cost = formOf(minimised.linear);
    const entries = variables.map((): [number, Dyadic][] => []);
    for (const [key, value] of minimised.quadratic) {
      const [i, j] = [Math.floor(key / PAIRING), key % PAIRING];
      entries[i].push([j, i === j ? plus(value, value) : value]);
      if (i !== j) entries[j].push([i, value]);
    }
    entries.forEach((terms, i) => terms.length > 0 && this.hessian.set(i, formOf(terms)));
  }

  get size(): number {
    return this.problem.variables.length;
  }

  rowOfG(pair: number): number {
    return this.size + this.problem.constraints.length + pair;
  }

  rowOfH(pair: number): number {
    return this.rowOfG(pair) + this.problem.pairs.length;
  }

  isPlain(pair: number): boolean {
    const { lower, upper } = this.problem.pairs[pair];
    return lower > -Infinity && upper === Infinity;
  }

  /** The value of the row's form at which the row, with its constant, is `value`. */
  formValue(row: number, value: number): Dyadic {
    const { sign, offset } = this.rows[row];
    return times(exactly(sign), minus(exactly(value), offset));
  }

  rowValue(row: number, x: readonly Dyadic[]): Dyadic {
    const { form, sign, offset } = this.rows[row];
    return plus(times(exactly(sign), valueAt(this.forms[form], x)), offset);
  }

  /** x'Qx. */
  curvature(x: readonly Dyadic[]): Dyadic {
    return [...this.hessian].reduce((total, [i, row]) => plus(total, times(x[i], valueAt(row, x))), ZERO);
  }

  private polynomialOf({ indices, values }: Terms): Polynomial {
    demand(
      indices.every((j) => j < this.size) && new Set(indices).size === indices.length,
      'An added row names a variable twice, or one that the model does not have.',
    );
    const terms = indices.map((j, k) => [j, exactly(values[k])] as const).filter(([, value]) => signOf(value) !== 0);
    return { constant: ZERO, linear: new Map(terms), quadratic: new Map() };
  }

  private rowOf({ linear, constant: offset }: Polynomial): Row {
    const sorted = [...linear].sort(([i], [j]) => i - j);
    const sign = sorted.length > 0 ? signOf(sorted[0][1]) : 1;
    const terms = sorted.map(([j, value]) => [j, sign > 0 ? value : negated(value)] as const);
    const key = terms.map(([j, value]) => `${j}:${rounded(value).toPrecision(14)}`).join();
    const exact = terms.map(([, value]) => keyOf(value)).join();
    const twin = this.known.get(key) ?? { form: this.forms.push(formOf(terms)) - 1, exact };
    this.known.set(key, twin);
    this.mergedNearTwins ||= twin.exact !== exact;
    return { form: twin.form, sign, offset };
  }
}
