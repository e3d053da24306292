import type { Point } from '../../../../analysis/plane/geometry.ts';
import { numberText } from '../../../../analysis/plane/text.ts';
import type { TracedStep } from '../../../../methods/trace.ts';
import { Dot, pathOf } from '../Figure.tsx';
import { Axes } from './Axes.tsx';

/** Cutting planes: the master's value comes down to the optimum, and the proved lower bound rises to it. */
export function Rounds({ steps }: { readonly steps: readonly TracedStep[] }) {
  const rounds = steps.flatMap(({ kind, values }) => (kind === 'cut' && values?.points !== undefined ? [values] : []));
  const [upper, lower] = ['value', 'lower'].map((name) =>
    rounds.flatMap((values, k): Point[] => (values[name] === undefined ? [] : [[k + 1, Number(values[name])]])),
  );
  const last = upper.at(-1);
  if (!last) return null;
  // The first rounds are far out, held only by the bound on y.
  const near = [...upper, ...lower].filter(([, value]) => Math.abs(value - last[1]) <= 2 * (1 + Math.abs(last[1])));
  const proved = lower.at(-1);
  return (
    <Axes
      title={proved ? "The master's value (solid) and the lower bound (dashed)" : "The master's value"}
      description={`It is ${numberText(last[1])}${proved ? `, and the bound is ${numberText(proved[1])}` : ''}.`}
      names={['round', 'value']}
      spanned={[[1, last[1]], ...near]}
      counts={[true, false]}
    >
      {(pixel) => (
        <>
          <path className="matrix-line matrix-dashed" d={pathOf(lower.map(pixel))} />
          <path className="matrix-line matrix-path" d={pathOf(upper.map(pixel))} />
          <Dot at={pixel(last)} r={5.5} className="matrix-current" />
        </>
      )}
    </Axes>
  );
}
