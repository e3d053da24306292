import { compile } from '../../../model/derivatives/compile.ts';
import { splitLinear } from '../../../model/derivatives/linear-part.ts';
import { postOrder, scaled, sum, variable, type Expression } from '../../../model/expression.ts';
import { isPositiveSemidefinite } from '../../../numerics/semidefinite.ts';
import type { SparseMatrix } from '../../../numerics/sparse.ts';

/** 1 for convex and -1 for concave. */
type Bend = 1 | -1;

/** The bend of a smooth function of an affine or a like-bent argument, by the usual rules of composition. */
function bendOf(term: Expression): Bend | undefined {
  const [inner, exponent] = term.args;
  const follows = (bend: Bend) => (inner.degree <= 1 || bendOf(inner) === bend ? bend : undefined);
  if (term.op === 'sum') {
    const bends = term.args.flatMap((arg, k) =>
      arg.degree <= 1 ? [] : [Math.sign(term.weights[k]) * (bendOf(arg) ?? NaN)],
    );
    return ([1, -1] as const).find((bend) => bends.every((each) => each === bend));
  }
  if (term.op === 'call' && term.name === 'exp') return follows(1);
  if (term.op === 'call' && ['log', 'log10', 'sqrt'].includes(term.name)) return follows(-1);
  if (term.op === 'call' && term.name === 'cosh' && inner.degree <= 1) return 1;
  if (term.op !== 'power' || exponent.op !== 'constant') return undefined;
  const p = exponent.value;
  if (p > 0 && p < 1) return follows(-1);
  // An odd power bends both ways, whereas a fractional one is defined only where it is convex.
  return inner.degree <= 1 && (Number.isInteger(p) ? p > 0 && p % 2 === 0 : true) ? 1 : undefined;
}

/** quadratic + convex - concave, where `convex` and `concave` are both convex functions. */
export interface Parts {
  readonly quadratic: Expression;
  readonly convex: Expression;
  readonly concave: Expression;
}

/** Undefined if a term beyond the quadratic ones is not known to be convex or concave. */
export function partsOf(body: Expression): Parts | undefined {
  const { offset, indices, values, rest } = splitLinear(body);
  const terms = rest.op === 'sum' ? rest.args.map((arg, k) => scaled(rest.weights[k], arg)) : [rest];
  const higher = terms.filter(({ degree }) => degree > 2);
  const bends = higher.map(bendOf);
  if (bends.includes(undefined)) return undefined;
  return {
    quadratic: sum([sum(indices.map(variable), values, offset), ...terms.filter(({ degree }) => degree <= 2)]),
    convex: sum(higher.filter((_, k) => bends[k] === 1)),
    concave: scaled(-1, sum(higher.filter((_, k) => bends[k] === -1))),
  };
}

/** The lower triangle of the Hessian of a quadratic, over the variables up to the last that it uses. */
export function hessianOf(quadratic: Expression): SparseMatrix {
  const size = postOrder([quadratic]).reduce(
    (most, node) => Math.max(most, node.op === 'variable' ? node.index + 1 : 0),
    1,
  );
  return compile([quadratic], size).hessian(new Float64Array(size), Float64Array.of(1));
}

export function isKnownConvex(body: Expression): boolean {
  if (body.degree <= 1) return true;
  const parts = partsOf(body);
  return parts?.concave.degree === 0 && isPositiveSemidefinite(hessianOf(parts.quadratic));
}
