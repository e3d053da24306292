import { compile } from '../../model/derivatives/compile.ts';
import { splitLinear } from '../../model/derivatives/linear-part.ts';
import { postOrder, sum, type Expression } from '../../model/expression.ts';
import type { Variable } from '../../model/problem.ts';
import { isPositiveSemidefinite } from '../../numerics/semidefinite.ts';
import { forEachEntry, MatrixBuilder } from '../../numerics/sparse.ts';

/** What is proved about an expression as a function of the follower's variables, whatever the leader chooses. */
interface Shape {
  readonly convex: boolean;
  readonly concave: boolean;
  /** It holds no variable of the follower. */
  readonly fixed?: boolean;
  readonly nonnegative?: boolean;
  readonly nonpositive?: boolean;
}

const UNKNOWN: Shape = { convex: false, concave: false };

const isAffine = ({ convex, concave }: Shape) => convex && concave;

const negated = ({ convex, concave, fixed, nonnegative, nonpositive }: Shape): Shape => ({
  convex: concave,
  concave: convex,
  fixed,
  nonnegative: nonpositive,
  nonpositive: nonnegative,
});

const timesFixed = (factor: Shape, shape: Shape): Shape =>
  factor.nonnegative
    ? shape
    : factor.nonpositive
      ? negated(shape)
      : { convex: isAffine(shape), concave: isAffine(shape) };

function powerOf(base: Shape, p: number): Shape {
  const isEven = p > 0 && p % 2 === 0;
  const positive = base.nonnegative === true || !Number.isInteger(p);
  const convex =
    p > 1
      ? (isAffine(base) && (isEven || positive)) || (base.convex && base.nonnegative === true)
      : p < 0 && base.concave && positive;
  return { convex, concave: p > 0 && p < 1 && base.concave, nonnegative: isEven || positive };
}

/** The rules of disciplined convex programming (Grant, Boyd and Ye 2006). */
function compose(node: Expression, args: readonly Shape[]): Shape {
  const [a, b] = args;
  switch (node.op) {
    case 'sum': {
      const terms = args.map((shape, k) => (node.weights[k] < 0 ? negated(shape) : shape));
      const all = (property: keyof Shape) => terms.every((shape) => shape[property]);
      return {
        convex: all('convex'),
        concave: all('concave'),
        nonnegative: node.offset >= 0 && all('nonnegative'),
        nonpositive: node.offset <= 0 && all('nonpositive'),
      };
    }
    case 'product':
      return a.fixed ? timesFixed(a, b) : b.fixed ? timesFixed(b, a) : UNKNOWN;
    case 'quotient':
      return b.fixed ? timesFixed(b, a) : a.fixed ? timesFixed(a, powerOf(b, -1)) : UNKNOWN;
    case 'power':
      return node.args[1].op === 'constant'
        ? powerOf(a, node.args[1].value)
        : { ...UNKNOWN, convex: a.fixed === true && isAffine(b) };
    case 'call':
      if (node.name === 'exp' || node.name === 'cosh')
        return { convex: node.name === 'exp' ? a.convex : isAffine(a), concave: false, nonnegative: true };
      return {
        convex: false,
        concave: ['log', 'log10', 'sqrt'].includes(node.name) && a.concave,
        nonnegative: node.name === 'sqrt',
      };
    default:
      return UNKNOWN;
  }
}

/** Proves convexity in the follower's variables, within the bounds of all variables. False means "not known". */
export class Curvature {
  private readonly shapes = new Map<Expression, Shape>();

  constructor(
    private readonly variables: readonly Variable[],
    private readonly follower: ReadonlySet<number>,
  ) {}

  isAffine(root: Expression): boolean {
    return isAffine(this.shapeOf(root));
  }

  /** By the rules alone, or by the rules for all but a quadratic part, whose Hessian is tested. */
  isConvex(root: Expression): boolean {
    if (this.shapeOf(root).convex) return true;
    const { rest } = splitLinear(root);
    const terms = rest.op === 'sum' ? rest.args.map((term, k) => sum([term], [rest.weights[k]])) : [rest];
    const others = terms.filter(({ degree }) => degree > 2);
    return (
      others.every((term) => this.shapeOf(term).convex) &&
      this.isConvexQuadratic(sum(terms.filter(({ degree }) => degree <= 2)))
    );
  }

  private isConvexQuadratic(quadratic: Expression): boolean {
    const n = this.variables.length;
    const block = new MatrixBuilder();
    forEachEntry(compile([quadratic], n).hessian(new Float64Array(n), Float64Array.of(1)), (i, j, value) => {
      if (this.follower.has(i) && this.follower.has(j)) block.add(i, j, value);
    });
    return isPositiveSemidefinite(block.build(n, n));
  }

  private shapeOf(root: Expression): Shape {
    const { shapes } = this;
    for (const node of postOrder([root], (node) => !shapes.has(node)))
      if (!shapes.has(node)) shapes.set(node, this.derive(node));
    return shapes.get(root) ?? UNKNOWN;
  }

  private derive(node: Expression): Shape {
    const affine = { convex: true, concave: true };
    if (node.op === 'constant')
      return { ...affine, fixed: true, nonnegative: node.value >= 0, nonpositive: node.value <= 0 };
    if (node.op === 'variable') {
      const { lower, upper } = this.variables[node.index];
      return { ...affine, fixed: !this.follower.has(node.index), nonnegative: lower >= 0, nonpositive: upper <= 0 };
    }
    const args = node.args.map((argument) => this.shapes.get(argument) ?? UNKNOWN);
    const fixed = args.every((shape) => shape.fixed);
    return { ...compose(node, args), ...(fixed && affine), fixed };
  }
}
