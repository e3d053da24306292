import { between, distance, edgesOf, minus, unit, type Point } from '../../../analysis/plane/geometry.ts';
import { arrowHead } from '../marks.tsx';
import { pathThrough } from '../viewport.ts';
import './run.css';

/** In pixels: a shorter move has no arrow, and iterates nearer than `apart` are drawn as one. */
const ROOM = { arrow: 36, apart: 1.5 };

export interface Move {
  readonly at: Point;
  readonly jump?: boolean;
  readonly fallback?: boolean;
}

/** A path in parts: it breaks at a jump, and is dashed along fallbacks. */
export function legsOf(moves: readonly Move[]): { points: Point[]; dash?: string }[] {
  const legs: ReturnType<typeof legsOf> = [];
  moves.forEach(({ at, jump, fallback }, k) => {
    const dash = fallback ? '4 4' : undefined;
    if (k === 0 || jump) legs.push({ points: [at] });
    else if (legs[legs.length - 1].dash === dash) legs[legs.length - 1].points.push(at);
    else legs.push({ points: [moves[k - 1].at, at], dash });
  });
  return legs;
}

/** Iterates in pixels, joined in order. */
export function Path({
  points,
  scale,
  dash,
}: {
  readonly points: readonly Point[];
  readonly scale: number;
  readonly dash?: string;
}) {
  const apart: Point[] = [];
  for (const at of points)
    if (apart.length === 0 || distance(at, apart[apart.length - 1]) >= ROOM.apart) apart.push(at);
  const long = edgesOf(apart, false).filter(([a, b]) => distance(a, b) >= ROOM.arrow * scale);
  const dots = apart.map((at) => pathThrough([at])).join('');
  return (
    <g className="plane-path">
      <path className="line" d={pathThrough(apart)} strokeDasharray={dash} />
      <path
        className="solid"
        d={long.map(([a, b]) => arrowHead(between(a, b, 0.56), unit(minus(b, a)), 9 * scale)).join('')}
      />
      <path className="rims" d={dots} />
      <path className="dots" d={dots} />
    </g>
  );
}
