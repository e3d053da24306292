import { ELEMENTARY, type ElementaryName } from '../../../model/elementary.ts';
import { holds, postOrder, type Expression } from '../../../model/expression.ts';
import { intended, ONE, signOf, ZERO, type Rational } from '../../../numerics/rational.ts';

/** A value with its sparse gradient. */
export interface Jet {
  readonly value: Rational;
  readonly gradient: ReadonlyMap<number, Rational>;
}

/** Thrown where rational arithmetic cannot follow the model. */
export class NotRational extends Error {}

const LARGEST = { exponent: 64, term: 2n ** 1024n, nodes: 20_000 };

/** Where a transcendental function and its slope are both rational. */
const RATIONAL_AT: Partial<Record<ElementaryName, number>> = { exp: 0, log: 1, sin: 0, cos: 0, tan: 0, atan: 0 };

/** A datum with all sixteen digits in use has been rounded, like sqrt(2), and its true value is not known. */
export function datum(value: number): Rational {
  if (!Number.isFinite(value)) throw new NotRational();
  const meant = intended(value);
  if (Number(value.toPrecision(12)) !== value && meant.n * meant.d > 10n ** 10n) throw new NotRational();
  return meant;
}

function chained(value: Rational, args: readonly Jet[], slopes: readonly Rational[]): Jet {
  if (value.n > LARGEST.term || value.d > LARGEST.term) throw new NotRational();
  const gradient = new Map<number, Rational>();
  args.forEach((arg, k) => {
    for (const [j, slope] of arg.gradient) gradient.set(j, slopes[k].mul(slope).add(gradient.get(j) ?? ZERO));
  });
  return { value, gradient };
}

function jetOf(node: Expression, args: readonly Jet[], x: readonly Rational[]): Jet {
  const [a, b] = args.map(({ value }) => value);
  switch (node.op) {
    case 'constant':
      return chained(datum(node.value), [], []);
    case 'variable':
      return { value: x[node.index], gradient: new Map([[node.index, ONE]]) };
    case 'sum': {
      const weights = node.weights.map(datum);
      return chained(
        args.reduce((total, { value }, k) => total.add(value.mul(weights[k])), datum(node.offset)),
        args,
        weights,
      );
    }
    case 'product':
      return chained(a.mul(b), args, [b, a]);
    case 'quotient':
      if (b.n === 0n) break;
      return chained(a.div(b), args, [b.inverse(), a.neg().div(b.mul(b))]);
    case 'power':
      if (node.args[1].op !== 'constant' || b.d !== 1n || b.n > LARGEST.exponent || (a.n === 0n && signOf(b) < 0))
        break;
      return chained(a.pow(b), [args[0]], [b.mul(a.pow(b.sub(1)))]);
    case 'min':
    case 'max':
      return args[Number(a.lt(b) === (node.op === 'max'))];
    case 'choice':
      return args[holds(signOf(a), node.relation) ? 1 : 2];
    case 'call':
      if (node.name === 'abs') return chained(a.abs(), args, [signOf(a) < 0 ? ONE.neg() : ONE]);
      if (a.d === 1n && Number(a) === RATIONAL_AT[node.name]) {
        const { value, slope } = ELEMENTARY[node.name];
        return chained(datum(value(Number(a))), args, [datum(slope(Number(a), value(Number(a))))]);
      }
  }
  throw new NotRational();
}

/** Values and gradients without rounding. The caller must have ruled out kinks in the gradients that it uses. */
export function exactJets(roots: readonly Expression[], x: readonly Rational[]): Jet[] {
  const order = postOrder(roots);
  if (order.length > LARGEST.nodes) throw new NotRational();
  const places = new Map(order.map((node, k) => [node, k]));
  const jets: Jet[] = [];
  const known = (node: Expression) => jets[places.get(node) ?? -1];
  for (const node of order) jets.push(jetOf(node, node.args.map(known), x));
  return roots.map(known);
}
