import type { Point } from '../../../../analysis/plane/geometry.ts';
import type { Matrix } from '../../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import { Dot, pathOf } from '../Figure.tsx';
import { Axes } from './Axes.tsx';

function clipped(polygon: readonly Point[], [a, b, limit]: Vector): Point[] {
  const excess = ([x, y]: Point) => a * x + b * y - limit;
  return polygon.flatMap((at, k) => {
    const next = polygon[(k + 1) % polygon.length];
    const t = excess(at) / (excess(at) - excess(next));
    const crossing: Point[] =
      excess(at) > 0 !== excess(next) > 0 ? [[at[0] + t * (next[0] - at[0]), at[1] + t * (next[1] - at[1])]] : [];
    return [...(excess(at) > 0 ? [] : [at]), ...crossing];
  });
}

/** The master's polygon, which closes in on the set of y that make S(y) copositive. */
export function Polygon({ rows, y, last }: { readonly rows: Matrix; readonly y?: Vector; readonly last?: Vector }) {
  const reach = 2 * (Math.max(...(last ?? y ?? [1]).map(Math.abs)) || 1);
  const square: Point[] = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const corners = rows.reduce(
    clipped,
    square.map(([a, b]): Point => [3 * reach * a, 3 * reach * b]),
  );
  return (
    <Axes
      title="The cuts so far"
      description={`A polygon of ${rows.length} half-planes.`}
      names={['y[1]', 'y[2]']}
      spanned={[
        [-reach, -reach],
        [reach, reach],
      ]}
    >
      {(pixel) => (
        <>
          <path className="matrix-disc" d={pathOf(corners.map(pixel), true)} />
          {y?.length === 2 && <Dot at={pixel([y[0], y[1]])} r={5.5} className="matrix-current" />}
        </>
      )}
    </Axes>
  );
}
