import { compare, exactly, keyOf, rounded, times, type Dyadic } from './dyadic.ts';
import type { ExactModel } from './exact-model.ts';
import { demand } from './rejection.ts';

export interface Limit {
  readonly value: Dyadic;
  readonly about: number;
  /** The form cannot equal it. */
  readonly strict: boolean;
}

/** A cut that is being derived: the region lies strictly beyond it. */
export interface Derivation {
  readonly form: number;
  /** The bound that it puts on that form. */
  limit?: Limit;
  /** How much weaker the cut has to be for the leaves so far to hold, and the most that is granted. */
  weakening: number;
  readonly most: number;
}

/** One part of the feasible set: the bounds on the forms, the sides that are decided, and the conflicts that hold. */
export class Region {
  readonly sides: string[];
  /** Whether the bounds of some form contradict each other. */
  empty = false;
  /** The innermost one. */
  derivation?: Derivation;
  private readonly lower: (Limit | undefined)[] = [];
  private readonly upper: (Limit | undefined)[] = [];
  /** By row of a plain pair: its value at rest, and the rows that it conflicts with, shared by all equal rows. */
  private readonly members = new Map<number, { rest: number; rivals: Set<object> }>();
  private readonly trail: (() => void)[] = [];

  constructor(
    readonly model: ExactModel,
    private readonly point: readonly number[] = [],
  ) {
    const { variables, constraints, pairs } = model.problem;
    [...variables, ...constraints].forEach(({ lower, upper }, row) => this.confine(row, lower, upper));
    this.sides = pairs.map(() => '?');
    const rivalsByKey = new Map<string, Set<object>>();
    const enrol = (row: number, rest: number) => {
      const key = `${model.rows[row].form} ${model.rows[row].sign} ${keyOf(model.formValue(row, rest))}`;
      const rivals = rivalsByKey.get(key) ?? new Set();
      rivalsByKey.set(key, rivals);
      this.members.set(row, { rest, rivals });
    };
    pairs.forEach(({ lower, upper }, pair) => {
      const [G, H] = [model.rowOfG(pair), model.rowOfH(pair)];
      this.confine(G, lower, upper);
      this.confine(H, upper === Infinity ? 0 : -Infinity, lower === -Infinity ? 0 : Infinity);
      if (!model.isPlain(pair)) return;
      enrol(G, lower);
      enrol(H, 0);
      this.addConflict(G, H);
    });
  }

  /** The bound that a multiplier of this sign rests on. */
  limit(form: number, sign: number): Limit | undefined {
    return sign > 0 ? this.lower[form] : this.upper[form];
  }

  /** How large a variable is taken to be at most, where a rounding error falls on a side that has no bound. */
  reach(variable: number): number {
    return 100 * (1 + Math.abs(this.point[variable] ?? 0));
  }

  /** Calling the result undoes all that was done in between. */
  mark(): () => void {
    const { empty, derivation, trail } = this;
    const { length } = trail;
    return () => {
      while (trail.length > length) trail.pop()?.();
      this.empty = empty;
      this.derivation = derivation;
    };
  }

  sidesOf(pair: number): string[] {
    const { lower, upper } = this.model.problem.pairs[pair];
    if (lower === upper) return ['G'];
    return [lower > -Infinity ? 'G' : '', 'H', upper < Infinity ? 'U' : ''].filter(Boolean);
  }

  takeSide(pair: number, side: string): void {
    demand(this.sidesOf(pair).includes(side), `Pair ${pair} has no side ${side}.`);
    const { lower, upper } = this.model.problem.pairs[pair];
    const [G, H] = [this.model.rowOfG(pair), this.model.rowOfH(pair)];
    if (side === 'G') this.confine(G, lower, lower);
    if (side === 'U') this.confine(G, upper, upper);
    if (lower < upper) this.confine(H, side === 'U' ? -Infinity : 0, side === 'G' ? Infinity : 0);
    const before = this.sides[pair];
    this.sides[pair] = side;
    this.trail.push(() => (this.sides[pair] = before));
  }

  /** Bounds a row with its constant. */
  confine(row: number, lower: number, upper: number): void {
    const { form, sign } = this.model.rows[row];
    if (lower === Infinity || upper === -Infinity) this.empty = true;
    if (Number.isFinite(lower)) this.tighten(form, sign, this.model.formValue(row, lower), false);
    if (Number.isFinite(upper)) this.tighten(form, -sign, this.model.formValue(row, upper), false);
  }

  /** Bounds a row without its constant: from below if `way` is 1, from above if it is -1. */
  bound(row: number, way: number, value: number, strict: boolean): void {
    const { form, sign } = this.model.rows[row];
    this.tighten(form, way * sign, times(exactly(sign), exactly(value)), strict);
  }

  putAtRest(row: number): void {
    const { rest } = this.member(row);
    this.confine(row, rest, rest);
  }

  inConflict(row: number, other: number): boolean {
    return this.member(row).rivals.has(this.member(other).rivals);
  }

  addConflict(row: number, other: number): void {
    if (this.inConflict(row, other)) return;
    const [a, b] = [this.member(row).rivals, this.member(other).rivals];
    a.add(b);
    b.add(a);
    this.trail.push(() => a.delete(b) && b.delete(a));
  }

  private member(row: number) {
    const member = this.members.get(row);
    demand(member !== undefined, `Row ${row} is not a side of a pair with a lower bound only.`);
    return member;
  }

  private tighten(form: number, way: number, value: Dyadic, strict: boolean): void {
    const limits = way > 0 ? this.lower : this.upper;
    const old = limits[form];
    const gain = old ? way * compare(value, old.value) : 1;
    if (gain < 0 || (gain === 0 && !strict)) return;
    limits[form] = { value, about: rounded(value), strict };
    this.trail.push(() => (limits[form] = old));
    const opposite = this.limit(form, -way);
    const overlap = opposite ? way * compare(opposite.value, value) : 1;
    if (overlap < 0 || (overlap === 0 && (strict || opposite?.strict))) this.empty = true;
  }
}
