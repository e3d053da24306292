import { vectorFrom } from '../../../numerics/dense/matrix.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { Step } from '../../steps.ts';
import type { Subproblem } from './subproblem.ts';

const LARGEST_TABLE = 20;

/** What a step from z to `next` looks like: each pair in (u, v), and for the worst pair its bowl, its cap and the cap's tangent. */
export function picturesOf(subproblem: Subproblem, names: readonly string[], z: Vector, next: Vector): Partial<Step> {
  const { form, rotation } = subproblem;
  const { pairs } = form;
  if (pairs.length === 0 || pairs.length > LARGEST_TABLE) return {};
  const products = pairs.map(({ first, second }) => next[first] * next[second]);
  const worst = products.indexOf(Math.max(...products));
  const [from, to] = [z, next].map((point) => rotation.at(point, pairs[worst])[1]);
  const reach = 1.5 * Math.max(Math.abs(from), Math.abs(to)) || 1;
  const v = vectorFrom(33, (k) => reach * (k / 16 - 1));
  return {
    table: {
      columns: ['pair', 'u', 'v', 'G·H'],
      rows: pairs.map((pair, k) => [names[pair.pair], ...rotation.at(next, pair), products[k]]),
      marked: [worst],
    },
    curves: {
      xLabel: `u or v of ${names[pairs[worst].pair]}`,
      x: v,
      series: [
        { label: 'the bowl u²', y: v.map((value) => rotation.alpha * value ** 2) },
        { label: 'the cap −v²', y: v.map((value) => -rotation.beta * value ** 2) },
        { label: 'its tangent', y: v.map((value) => -rotation.beta * from * (2 * value - from)) },
      ],
      marked: to,
    },
    guides: z.length === 2 && form.restore(z).length === 2 ? planeGuides(subproblem, z, next) : undefined,
  };
}

/** For a model that is one pair of variables: the axes of u and v, and the proximal circle through the new point. */
function planeGuides(subproblem: Subproblem, z: Vector, next: Vector): Step['guides'] {
  const { form, rotation } = subproblem;
  const [pair] = form.pairs;
  const area = rotation.u[0] * rotation.v[1] - rotation.u[1] * rotation.v[0];
  function pointAt(u: number, v: number): Vector {
    const point = new Float64Array(2);
    point[pair.first] = (u * rotation.v[1] - v * rotation.u[1]) / area;
    point[pair.second] = (v * rotation.u[0] - u * rotation.v[0]) / area;
    return point;
  }
  const [u, v] = rotation.at(z, pair);
  const [radius, reach] = [subproblem.distance(z, next), Math.max(1, normInf(z), normInf(next))];
  const angles = Array.from({ length: 49 }, (_, k) => (k * Math.PI) / 24);
  return [
    { label: 'u', points: [pointAt(0, 0), pointAt(reach, 0)] },
    { label: 'v', points: [pointAt(0, 0), pointAt(0, reach / 2)] },
    {
      label: 'proximal circle',
      points: angles.map((angle) => pointAt(u + radius * Math.cos(angle), v + radius * Math.sin(angle))),
    },
  ];
}
