import { clamp, type Vector } from '../../numerics/vector.ts';
import { asScaledVariable } from '../derivatives/linear-part.ts';
import { problemFunctions, rowLayout } from '../evaluate.ts';
import { difference, scaled, shifted, sum, variable, type Expression } from '../expression.ts';
import { oncePerProblem, type Constraint, type Pair, type Piece, type Problem, type Variable } from '../problem.ts';

/** 0 <= x[first] perp x[second] >= 0, standing for one bound of the model's pair number `pair`. */
export interface VariablePair {
  readonly first: number;
  readonly second: number;
  readonly pair: number;
  /** The side of that pair on which x[first] is 0. */
  readonly side: 'G' | 'U';
}

/**
 * The form that most papers start from: every pair joins two variables with the lower bound 0, and no variable is in
 * two pairs. The model's own variables come first, and slacks after them.
 */
export interface SlackForm {
  readonly variables: readonly Variable[];
  /** The model's constraints, then the equations that its pairs need. */
  readonly constraints: readonly Constraint[];
  readonly pairs: readonly VariablePair[];
  /** A point of the model, with the slacks that suit it. */
  lift(x: Vector): Vector;
  /** A copy of the model's own variables. */
  restore(lifted: Vector): Vector;
  /** The model's piece, given for each pair here whether its first member is the one held at 0. */
  pieceOf(firstIsZero: ArrayLike<number | boolean>): Piece;
  /** The reverse of `pieceOf`. */
  zerosOf(piece: Piece): Uint8Array;
}

export const slackForm = oncePerProblem((problem): SlackForm => {
  const builder = new SlackBuilder(problem);
  problem.pairs.forEach((pair, i) => builder.addPair(pair, i));
  const { variables, constraints, pairs, slackValues } = builder;
  const n = problem.variables.length;
  return {
    variables,
    constraints,
    pairs,
    lift(x) {
      const values = problemFunctions(problem).values(x);
      const at = rowLayout(problem);
      const lifted = new Float64Array(variables.length);
      lifted.set(x);
      slackValues.forEach(
        ({ pair, of }, k) => (lifted[n + k] = clamp(of(values[at.G + pair], values[at.H + pair]) || 0, 0, 1e20)),
      );
      return lifted;
    },
    restore: (lifted) => lifted.slice(0, n),
    pieceOf(firstIsZero) {
      const sides = problem.pairs.map(({ lower, upper }) => (lower === upper ? 'G' : 'H') as string);
      pairs.forEach(({ pair, side }, k) => {
        if (firstIsZero[k]) sides[pair] = side;
      });
      return sides.join('');
    },
    zerosOf: (piece) => Uint8Array.from(pairs, ({ pair, side }) => (piece[pair] === side ? 1 : 0)),
  };
});

type SlackValue = (G: number, H: number) => number;

class SlackBuilder {
  readonly variables: Variable[];
  readonly constraints: Constraint[];
  readonly pairs: VariablePair[] = [];
  readonly slackValues: { pair: number; of: SlackValue }[] = [];
  private readonly paired = new Set<number>();

  constructor({ variables, constraints }: Problem) {
    this.variables = [...variables];
    this.constraints = [...constraints];
  }

  addPair({ name, G, H, lower, upper }: Pair, pair: number): void {
    const [below, above] = [lower > -Infinity, upper < Infinity];
    if (lower === upper) return this.addEquation(name, shifted(G, -lower));
    if (!below && !above) return this.addEquation(name, H);
    let [pushUp, pushDown] = [0, 0];
    if (below && above) {
      pushUp = this.addSlack(`${name}.H+`, pair, (_, h) => h);
      pushDown = this.addSlack(`${name}.H-`, pair, (_, h) => -h);
      this.addEquation(`${name}.H`, sum([H, variable(pushUp), variable(pushDown)], [1, -1, 1]));
    }
    if (below) {
      const first = this.member(`${name}.G`, pair, shifted(G, -lower), (g) => g - lower);
      const second = above ? pushUp : this.member(`${name}.H`, pair, H, (_, h) => h);
      this.pairs.push({ first, second, pair, side: 'G' });
    }
    if (above) {
      const first = this.member(`${name}.U`, pair, sum([G], [-1], upper), (g) => upper - g);
      const second = below ? pushDown : this.member(`${name}.H`, pair, scaled(-1, H), (_, h) => -h);
      this.pairs.push({ first, second, pair, side: 'U' });
    }
  }

  /** The variable that stands for one side: the side itself if it is a free-standing variable that can be 0. */
  private member(name: string, pair: number, side: Expression, of: SlackValue): number {
    const bare = asScaledVariable(side);
    if (bare?.factor === 1 && bare.offset === 0 && !this.paired.has(bare.index)) {
      const own = this.variables[bare.index];
      if (own.lower <= 0 && own.upper >= 0) {
        this.variables[bare.index] = { ...own, lower: 0 };
        this.paired.add(bare.index);
        return bare.index;
      }
    }
    const slack = this.addSlack(name, pair, of);
    this.addEquation(name, difference(side, variable(slack)));
    return slack;
  }

  private addSlack(name: string, pair: number, of: SlackValue): number {
    this.slackValues.push({ pair, of });
    return this.variables.push({ name, lower: 0, upper: Infinity, start: 0, integer: false }) - 1;
  }

  private addEquation(name: string, body: Expression): void {
    this.constraints.push({ name, body, lower: 0, upper: 0 });
  }
}
