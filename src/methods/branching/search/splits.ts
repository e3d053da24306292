import type { Branching } from '../../../analysis/certificate/format.ts';
import { linearForm, type LinearForm, type Member, type Restriction } from '../../../engines/tableau/linear-form.ts';
import { integersOf } from '../../../model/classify.ts';
import { sidesOf, type Problem, type Side } from '../../../model/problem.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import type { CutRow } from './cuts.ts';
import type { Relaxation } from './relaxation.ts';

/** One part of a split. */
export interface Part {
  readonly restrictions: readonly Restriction[];
  readonly label: string;
  readonly branch?: { readonly pair: number; readonly side: Side };
  /** All the cuts that hold from here down. */
  readonly cuts?: readonly CutRow[];
  /** Conflicts that hold from here down, between nodes of a conflict graph. */
  readonly conflicts?: readonly (readonly [number, number])[];
}

/** A way to divide a node that loses no feasible point. */
export interface Split {
  readonly name: string;
  /** The number of its pair, or the number of pairs plus that of its integer variable: the key of its history. */
  readonly key: number;
  readonly branching: Branching;
  readonly parts: readonly Part[];
}

/** How far the relaxation's solution is from a part, each variable's share divided by `unit`. */
export function distanceTo(
  lp: Pick<Relaxation, 'value'>,
  { restrictions }: Part,
  unit?: (variable: number) => number,
): number {
  let total = 0;
  for (const { variable, lower, upper } of restrictions) {
    const value = lp.value(variable);
    const excess = Math.max(lower - value, value - upper);
    if (excess > 0) total += excess / (unit?.(variable) ?? 1);
  }
  return total;
}

const isWithin = (lp: Relaxation, { restrictions }: Part): boolean =>
  restrictions.every(({ variable, lower, upper }) => lp.lower(variable) >= lower && lp.upper(variable) <= upper);

/** The splits on a model's pairs and integer variables. */
export class Splits {
  readonly ofPairs: readonly Split[];
  readonly integers: readonly number[];
  private readonly form: LinearForm;

  constructor(private readonly problem: Problem) {
    const form = (this.form = linearForm(problem));
    this.integers = integersOf(problem);
    this.ofPairs = problem.pairs.map((pair, i) => {
      const nameOf = (letter: string, { variable, sign, offset }: Member) =>
        variable < problem.variables.length && sign === 1 && offset === 0
          ? form.nameOf(variable)
          : `${letter}(${pair.name})`;
      const [G, H] = [nameOf('G', form.G[i]), nameOf('H', form.H[i])];
      const labels = {
        G: `${G} = ${formatNumber(pair.lower)}`,
        H: `${H} = 0`,
        U: `${G} = ${formatNumber(pair.upper)}`,
      };
      const binds = ({ variable, lower, upper }: Restriction) =>
        lower > form.boundsOf(variable).lower || upper < form.boundsOf(variable).upper;
      const parts = sidesOf(pair).map((side) => ({
        restrictions: form.restrictions(i, side).filter(binds),
        label: labels[side],
        branch: { pair: i, side },
      }));
      return { name: pair.name, key: i, branching: { kind: 'pair', pair: i }, parts };
    });
  }

  /** Those that cut off the relaxation's solution, or the first `most` of them. */
  violated(lp: Relaxation, most = Infinity): Split[] {
    const found: Split[] = [];
    const { G, H } = this.form;
    const { pairs } = this.problem;
    for (let i = 0; i < pairs.length && found.length < most; i++) {
      const g = G[i].sign * lp.value(G[i].variable) + G[i].offset;
      const h = H[i].sign * lp.value(H[i].variable) + H[i].offset;
      if (Math.abs(clamp(h, g - pairs[i].upper, g - pairs[i].lower)) > TOLERANCE.lp && this.isOpen(lp, i))
        found.push(this.ofPairs[i]);
    }
    return found.length < most ? found.concat(this.fractional(lp)) : found;
  }

  /** Those that cut off the solution or some point further along the ray. */
  violatedAlong(lp: Relaxation, ray: Vector): Split[] {
    const recedes = ({ variable, lower, upper }: Restriction) =>
      ray[variable] === 0 || !Number.isFinite(ray[variable] > 0 ? upper : lower);
    const holdsRay = (part: Part) => distanceTo(lp, part) <= TOLERANCE.lp && part.restrictions.every(recedes);
    return this.ofPairs
      .filter(({ parts, key }) => !parts.some(holdsRay) && this.isOpen(lp, key))
      .concat(this.fractional(lp));
  }

  private isOpen(lp: Relaxation, pair: number): boolean {
    return !this.ofPairs[pair].parts.some((part) => isWithin(lp, part));
  }

  private fractional(lp: Relaxation): Split[] {
    const found: Split[] = [];
    for (const variable of this.integers) {
      const value = clamp(lp.value(variable), lp.lower(variable), lp.upper(variable));
      if (Math.abs(value - Math.round(value)) <= TOLERANCE.lp + 1e-14 * Math.abs(value)) continue;
      const [{ name }, below] = [this.problem.variables[variable], Math.floor(value)];
      found.push({
        name,
        key: this.ofPairs.length + variable,
        branching: { kind: 'integer', variable, below },
        parts: [
          { restrictions: [{ variable, lower: -Infinity, upper: below }], label: `${name} ≤ ${below}` },
          { restrictions: [{ variable, lower: below + 1, upper: Infinity }], label: `${name} ≥ ${below + 1}` },
        ],
      });
    }
    return found;
  }
}
