import type { Point } from '../../../../analysis/plane/geometry.ts';
import { pointText } from '../../../../analysis/plane/text.ts';
import type { TracedStep } from '../../../../methods/trace.ts';
import { Dot } from '../Figure.tsx';
import { Trail } from '../Trail.tsx';
import { Axes } from './Axes.tsx';

/** Tabu pivoting is done when both counts are 0. */
export function CountsPath({ steps }: { readonly steps: readonly TracedStep[] }) {
  const visits = steps
    .flatMap(({ values }): Point[] =>
      values?.noCompl === undefined ? [] : [[Number(values.noCompl), Number(values.noFeasib)]],
    )
    .slice(-60);
  const last = visits.at(-1);
  if (!last) return null;
  return (
    <Axes
      title="The way to the origin"
      description={`The latest counts are ${pointText(last)}.`}
      names={['violating pairs', 'negative variables']}
      spanned={[[0, 0], [1, 1], ...visits]}
      counts={[true, true]}
    >
      {(pixel) => (
        <>
          <Dot at={pixel([0, 0])} r={9} className="matrix-ring" />
          <Trail pixels={visits.map(pixel)} />
        </>
      )}
    </Axes>
  );
}
