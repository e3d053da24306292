// The functions that a method works on in place of the objective, as expressions to draw contours of.
import {
  binary,
  call,
  constant,
  product,
  scaled,
  shifted,
  square,
  sum,
  variable,
  type Expression,
} from '../../model/expression.ts';
import { senseFactor, type Problem } from '../../model/problem.ts';
import type { Vector } from '../../numerics/vector.ts';

/** The model's objective, as minimised, plus `weight` times a sum over the pairs, plus `proximal` and `constant`. */
export interface Surface {
  readonly label: string;
  readonly weight: number;
  /** With G measured from its bound, each pair adds G H, min(G, H), or G[i] G + H[i] H + own[i] (G^2 + H^2) / 2 + cross[i] G H. */
  readonly term:
    'product' | 'min' | { readonly G: Vector; readonly H: Vector; readonly own?: Vector; readonly cross?: Vector };
  readonly constant?: number;
  /** Adds weight / 2 times the squared distance from `center`. */
  readonly proximal?: { readonly center: Vector; readonly weight: number };
}

/** Each pair as two members that are not negative. Undefined if one has two bounds: its product has no one form. */
function membersOf({ pairs }: Problem): [Expression, Expression][] | undefined {
  if (pairs.some(({ lower, upper }) => Number.isFinite(lower) === Number.isFinite(upper))) return undefined;
  return pairs.map(({ G, H, lower, upper }) =>
    Number.isFinite(lower) ? [shifted(G, -lower), H] : [sum([G], [-1], upper), scaled(-1, H)],
  );
}

export function expressionOf(problem: Problem, { weight, term, proximal, constant = 0 }: Omit<Surface, 'label'>) {
  const terms = membersOf(problem)?.map(([G, H], i) => {
    if (term === 'product') return product(G, H);
    if (term === 'min') return binary('min', G, H);
    const [own, cross] = [(term.own?.[i] ?? 0) / 2, term.cross?.[i] ?? 0];
    return sum([G, H, square(G), square(H), product(G, H)], [term.G[i], term.H[i], own, own, cross]);
  });
  const distances = Array.from(proximal?.center ?? [], (at, j) => square(shifted(variable(j), -at)));
  const parts = [problem.objective?.body ?? sum([]), sum(terms ?? []), sum(distances)];
  return terms && sum(parts, [senseFactor(problem), weight, (proximal?.weight ?? 0) / 2], constant);
}

/** The norm of the products and of what every constraint, bound and member is violated by. */
export function residualOf(problem: Problem): Expression | undefined {
  const members = membersOf(problem);
  if (!members) return undefined;
  const rows = [
    ...problem.constraints,
    ...problem.variables.map((bounds, j) => ({ ...bounds, body: variable(j) })),
    ...members.flat().map((body) => ({ body, lower: 0, upper: Infinity })),
  ];
  const violations = rows.flatMap(({ body, lower, upper }) => [
    ...(lower > -Infinity ? [binary('min', shifted(body, -lower), constant(0))] : []),
    ...(upper < Infinity ? [binary('max', shifted(body, -upper), constant(0))] : []),
  ]);
  return call('sqrt', sum([...violations, ...members.map(([G, H]) => product(G, H))].map(square)));
}
