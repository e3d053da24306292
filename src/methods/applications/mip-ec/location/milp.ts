import { BiactiveError } from '../../../../model/errors.ts';
import type { LinearProgram } from '../../../../model/programs.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import { linearProgram, sparseOf, type Term } from '../../../shared/rows.ts';

/** An affine function of the columns. */
export interface Form {
  readonly terms: readonly Term[];
  readonly offset: number;
}

export type Part = Form | number | readonly [weight: number, form: Form];

export function plus(...parts: readonly Part[]): Form {
  const terms: [number, number][] = [];
  let offset = 0;
  for (const part of parts) {
    const [weight, form] = typeof part === 'number' ? [part, ONE] : 'terms' in part ? [1, part] : part;
    offset += weight * form.offset;
    if (weight !== 0) for (const [column, own] of form.terms) terms.push([column, weight * own]);
  }
  return { terms, offset };
}

const ONE: Form = { terms: [], offset: 1 };

export const valueAt = ({ terms, offset }: Form, x: Vector): number =>
  terms.reduce((sum, [column, weight]) => sum + weight * x[column], offset);

/** Binaries in a row, of which one is 1. Each is a sum of columns. */
export type Choice = readonly Form[];

/** A binary that holds `first` at 0 or below when it is 0, and `second` when it is 1. */
export interface Switch {
  readonly column: number;
  readonly name: string;
  readonly first: Form;
  readonly second: Form;
}

/** Of the dense tableau: 240 MB. */
const MOST_ENTRIES = 3e7;

/** Collects a mixed-integer linear program. */
export class Milp {
  readonly switches: Switch[] = [];
  private readonly bounds: [number, number][] = [];
  private readonly rows: { form: Form; lower: number; upper: number }[] = [];

  column(lower: number, upper: number): Form {
    this.checkSize();
    return { terms: [[this.bounds.push([lower, upper]) - 1, 1]], offset: 0 };
  }

  require(lower: number, form: Form, upper = Infinity): void {
    this.checkSize();
    this.rows.push({ form, lower: lower - form.offset, upper: upper - form.offset });
  }

  /** (27)-(29): one of the two is at most 0. Each comes with a proved limit. */
  either(name: string, first: Form, firstMost: number, second: Form, secondMost: number): void {
    const binary = this.column(0, 1);
    this.require(0, plus([firstMost, binary], [-1, first]));
    this.require(0, plus(secondMost, [-secondMost, binary], [-1, second]));
    this.switches.push({ column: binary.terms[0][0], name, first, second });
  }

  /** McCormick's envelope of `factor`, which lies in [low, high], times `other`, which lies in [0, most]. */
  product(factor: Form, low: number, high: number, other: Form, most: number): Form {
    if (low === high) return plus([low, other]);
    const z = this.column(0, high * most);
    this.require(0, plus(z, [-low, other]));
    this.require(0, plus([high, other], [-1, z]));
    this.require(0, plus(z, [-high, other], [-most, factor], high * most));
    this.require(0, plus([low, other], [most, factor], -low * most, [-1, z]));
    return z;
  }

  dense({ terms }: Form): Vector {
    const row = new Float64Array(this.bounds.length);
    for (const [column, weight] of terms) row[column] += weight;
    return row;
  }

  /** Without integrality. */
  maximising(objective: Form): LinearProgram {
    const { bounds, rows } = this;
    return linearProgram(
      this.dense(plus([-1, objective])),
      rows.map(({ form, lower, upper }) => ({ ...sparseOf(form.terms), lower, upper })),
      Float64Array.from(bounds, ([lower]) => lower),
      Float64Array.from(bounds, ([, upper]) => upper),
    );
  }

  private checkSize(): void {
    if (this.rows.length * this.bounds.length <= MOST_ENTRIES) return;
    const advice = 'Use fewer zones, sites or samples, or the search "enumeration", which needs no relaxation.';
    throw new BiactiveError('limit', `The relaxation of this instance is too large for a dense tableau. ${advice}`);
  }
}
