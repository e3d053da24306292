import type { Point } from '../../../analysis/plane/geometry.ts';
import { Dot, pathOf } from './Figure.tsx';

/** The iterates so far, with the last one marked. */
export function Trail({ pixels }: { readonly pixels: readonly Point[] }) {
  const drawn = pixels.filter((at) => at.every(Number.isFinite));
  const last = drawn.at(-1);
  return (
    <>
      <path className="matrix-line matrix-trail" d={pathOf(drawn)} />
      <path className="matrix-beads" d={drawn.map((at) => `${pathOf([at])}h0`).join('')} />
      {last && <Dot at={last} r={5.5} className="matrix-current" />}
    </>
  );
}
