import type { Point } from '../../../../analysis/plane/geometry.ts';
import { pointText } from '../../../../analysis/plane/text.ts';
import type { Exhibit } from '../../../../methods/matrix/exhibits.ts';
import { total } from '../../../../numerics/dense/matrix.ts';
import { Dot, pathOf, Text } from '../Figure.tsx';
import { Axes } from './Axes.tsx';

/** The factors of the lifted solution in the model's first two variables, with their mean. */
export function Mixture({
  points,
  weights,
  names,
}: Extract<Exhibit, { kind: 'mixture' }> & { readonly names: readonly string[] }) {
  const sum = total(weights);
  if (names.length < 2 || !(sum > 0)) return null;
  const places = points.map((x): Point => [x[0], x[1]]);
  const along = (axis: number) => places.reduce((mean, at, k) => mean + (weights[k] * at[axis]) / sum, 0);
  const mean: Point = [along(0), along(1)];
  return (
    <Axes
      title="The factors, by weight, and their mean"
      description={`The mean is ${pointText(mean)}.`}
      names={[names[0], names[1]]}
      spanned={[[0, 0], ...places.filter((_, k) => weights[k] > 1e-3 * sum)]}
    >
      {(pixel) => (
        <>
          <path
            className="matrix-contour"
            d={pathOf([pixel([-1e9, 0]), pixel([1e9, 0])]) + pathOf([pixel([0, -1e9]), pixel([0, 1e9])])}
          />
          {places.map((at, k) => (
            <Dot key={k} at={pixel(at)} r={2 + 12 * Math.sqrt(weights[k] / sum)} className="matrix-member" />
          ))}
          <Dot at={pixel(mean)} r={4} className="matrix-current" />
          <Text at={[pixel(mean)[0], pixel(mean)[1] + 20]} className="matrix-halo">
            mean
          </Text>
        </>
      )}
    </Axes>
  );
}
