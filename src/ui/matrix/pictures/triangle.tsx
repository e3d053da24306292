import { contours } from 'd3-contour';
import { useId, useMemo } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import { ontoSimplex } from '../../../model/questions/simplex.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Size } from '../../plot/use-size.ts';
import { pathOf, Text, ticksOver } from './Figure.tsx';

/** The simplex of order 3 in pixels, with the third vertex on top. */
export class Triangle {
  readonly corners: readonly Point[];
  readonly side: number;
  readonly height: number;

  constructor({ width, height }: Size) {
    this.side = Math.max(40, Math.min(width - 90, (height - 64) / Math.sin(Math.PI / 3)));
    this.height = this.side * Math.sin(Math.PI / 3);
    const base = (height + this.height) / 2;
    this.corners = [
      [(width - this.side) / 2, base],
      [(width + this.side) / 2, base],
      [width / 2, base - this.height],
    ];
  }

  pixel(x: ArrayLike<number>): Point {
    const along = (axis: number) => this.corners.reduce((sum, corner, k) => sum + x[k] * corner[axis], 0);
    return [along(0), along(1)];
  }

  /** Negative weights for a pixel outside. */
  weights([left, top]: Point): Vector {
    const third = (this.corners[0][1] - top) / this.height;
    const second = (left - this.corners[0][0]) / this.side - third / 2;
    return Float64Array.of(1 - second - third, second, third);
  }

  nearest(pixel: Point): Vector {
    return ontoSimplex(this.weights(pixel));
  }
}

const SAMPLES = 90;
const MARGIN = 0.03;

interface Props {
  readonly size: Size;
  /** Memoise it. */
  valueAt(x: Vector): number;
  /** Where the value is below this, the triangle is shaded. */
  readonly below?: number;
}

/** The contours of a function on the triangle. */
export function Contours({ size, valueAt, below }: Props) {
  const clip = useId();
  const { triangle, lines, shade } = useMemo(() => {
    const triangle = new Triangle(size);
    const [left, top] = [
      triangle.corners[0][0] - MARGIN * triangle.side,
      triangle.corners[2][1] - MARGIN * triangle.side,
    ];
    const cell = ((1 + 2 * MARGIN) * triangle.side) / SAMPLES;
    const pixel = ([i, j]: number[]): Point => [left + cell * i, top + cell * j];
    const points = Array.from({ length: SAMPLES ** 2 }, (_, k) =>
      triangle.weights(pixel([(k % SAMPLES) + 0.5, Math.floor(k / SAMPLES) + 0.5])),
    );
    const values = points.map(valueAt);
    const inside = values.filter((_, k) => Math.min(...points[k]) >= 0);
    const lower = contours().size([SAMPLES, SAMPLES]);
    const negated = values.map((value) => -value);
    const ringsBelow = (level: number) =>
      lower
        .contour(negated, -level)
        .coordinates.flat()
        .map((ring) => ring.map(pixel));
    const lines = ticksOver(Math.min(...inside), Math.max(...inside), 16).map((level) => {
      const rings = ringsBelow(level);
      const clear = rings.flat().filter((at) => Math.min(...triangle.weights(at)) > 0.05);
      return { level, d: rings.map((ring) => pathOf(ring, true)).join(''), label: clear.at(clear.length >> 1) };
    });
    return {
      triangle,
      lines,
      shade:
        below === undefined
          ? ''
          : ringsBelow(below)
              .map((ring) => pathOf(ring, true))
              .join(''),
    };
  }, [size, valueAt, below]);
  const outline = pathOf(triangle.corners, true);
  const labelled = lines.reduce<typeof lines>((kept, line, k) => {
    const isClear = kept.every(
      ({ label }) => !label || !line.label || Math.hypot(label[0] - line.label[0], label[1] - line.label[1]) > 36,
    );
    return k % 2 === 0 && isClear ? [...kept, line] : kept;
  }, []);
  return (
    <>
      <clipPath id={clip}>
        <path d={outline} />
      </clipPath>
      <g clipPath={`url(#${clip})`}>
        <path className="matrix-negative" d={shade} />
        {lines.map(({ level, d }) => (
          <path key={level} className="matrix-contour" d={d} />
        ))}
      </g>
      {labelled.map(
        ({ level, label }) =>
          label && (
            <Text key={level} at={label} className="matrix-faint matrix-halo">
              {numberText(level)}
            </Text>
          ),
      )}
      <path className="matrix-line matrix-edge" d={outline} />
      {triangle.corners.map(([x, y], k) => (
        <Text key={k} at={[x + [-16, 16, 0][k], y + [16, 16, -23][k]]} className="matrix-maths">
          e{'₁₂₃'[k]}
        </Text>
      ))}
    </>
  );
}
