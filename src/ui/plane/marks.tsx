import type { SVGProps } from 'react';
import {
  leftOf,
  outlineOf,
  plus,
  unit,
  minus,
  distance,
  type Point,
  type Shape,
} from '../../analysis/plane/geometry.ts';
import type { Rank } from '../../analysis/plane/stationary/rank.ts';
import { pathThrough, type Viewport } from './viewport.ts';

// Everything here is in pixels, and takes its colour from CSS `color`.

export function arrowHead(tip: Point, heading: Point, size: number): string {
  const [back, side] = [plus(tip, heading, -size), leftOf(heading)];
  return pathThrough(
    [tip, plus(back, side, 0.42 * size), plus(tip, heading, -0.78 * size), plus(back, side, -0.42 * size)],
    true,
  );
}

interface ArrowProps extends Omit<SVGProps<SVGGElement>, 'from' | 'to'> {
  readonly from: Point;
  readonly to: Point;
  readonly head: number;
}

export function Arrow({ from, to, head, className = '', ...rest }: ArrowProps) {
  const heading = unit(minus(to, from));
  const size = Math.min(head, distance(from, to));
  return (
    <g className={`plane-arrow ${className}`} {...rest}>
      <path className="halo" d={pathThrough([from, plus(to, heading, -size / 2)])} />
      <path className="shaft" d={pathThrough([from, plus(to, heading, -0.7 * size)])} />
      <path className="solid" d={arrowHead(to, heading, size)} />
    </g>
  );
}

interface LabelProps extends SVGProps<SVGTextElement> {
  /** Its middle. */
  readonly at: Point;
  /** In degrees. */
  readonly turn?: number;
}

export function Label({ at: [x, y], turn = 0, className = '', ...rest }: LabelProps) {
  const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)})${turn ? ` rotate(${turn.toFixed(0)})` : ''}`;
  return <text className={`plane-label ${className}`} transform={transform} {...rest} />;
}

export function ShapeMark({
  shape,
  viewport,
  className,
  ...rest
}: { shape: Shape; viewport: Viewport } & Omit<SVGProps<SVGPathElement>, 'shape'>) {
  return (
    <path
      className={`${className} ${shape.kind}`}
      d={viewport.path(outlineOf(shape), shape.kind === 'region')}
      {...rest}
    />
  );
}

export const rankLetters = (rank: Rank): string => (rank === 'AC' ? 'A C' : rank);

export const badgeWidth = (rank: Rank): number => (rank === 'AC' ? 28 : 17);

export const pieceColour = (number: number): string => `var(--piece-${(number % 4) + 1})`;

export const rankColour = (rank: Rank): string => `var(--class-${rank[0]})`;

/** A class as its letter. Those that prove B-stationarity are filled, the others hollow. */
export function Badge({
  at: [x, y],
  rank,
  scale = 1,
}: {
  readonly at: Point;
  readonly rank: Rank;
  readonly scale?: number;
}) {
  const [width, height] = [badgeWidth(rank) * scale, 17 * scale];
  return (
    <g
      className={`plane-badge ${rank === 'S' || rank === 'B' ? 'strong' : ''}`}
      style={{ color: rankColour(rank) }}
      data-rank={rank}
    >
      <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={4.5 * scale} />
      <text x={x} y={y} style={{ fontSize: 12 * scale }}>
        {rankLetters(rank)}
      </text>
    </g>
  );
}

export const diamond = ([x, y]: Point, radius: number): string =>
  pathThrough(
    [
      [x - radius, y],
      [x, y - radius],
      [x + radius, y],
      [x, y + radius],
    ],
    true,
  );

export const cross = ([x, y]: Point, radius: number): string =>
  [1, -1]
    .map((sign) =>
      pathThrough([
        [x - radius, y - sign * radius],
        [x + radius, y + sign * radius],
      ]),
    )
    .join('');
