import type { Point } from '../../../../analysis/plane/geometry.ts';
import { numberText } from '../../../../analysis/plane/text.ts';
import type { TracedStep } from '../../../../methods/trace.ts';
import { Dot, pathOf, Text } from '../Figure.tsx';
import { Axes } from './Axes.tsx';

/** Lines too close to be labelled apart share one label, under the lowest of them. */
function namedLines(lines: readonly { name: string; y: number }[]) {
  return lines
    .toSorted((a, b) => a.y - b.y)
    .reduce<{ name: string; y: number }[]>((kept, { name, y }) => {
      const last = kept.at(-1);
      if (!last || y - last.y >= 16) return [...kept, { name, y }];
      return kept.with(-1, { name: `${last.name}, ${name}`.replace(/(dominance by \w+), dominance by/, '$1 and'), y });
    }, []);
}

/** The sequential method: stationary points step down, each target just under the last, towards the lower bounds. */
export function Staircase({ steps }: { readonly steps: readonly TracedStep[] }) {
  const bounds = steps.flatMap(({ values }) =>
    values?.minorant ? [{ name: String(values.minorant), value: Number(values.bound) }] : [],
  );
  const stairs = steps
    .flatMap(({ kind, bounds: own }) => (kind === 'iterate' && own?.incumbent !== undefined ? [own.incumbent] : []))
    .filter((value, k, all) => value !== all[k - 1]);
  const target = steps.findLast(({ values }) => values?.target !== undefined)?.values?.target;
  if (bounds.length === 0) return null;
  const end = Math.max(stairs.length, 1);
  const spanned = [...bounds.map(({ value }) => value), ...stairs].flatMap((value): Point[] => [
    [0.5, value],
    [end + 0.5, value],
  ]);
  const level = (value: number, pixel: (at: Point) => Point) => pathOf([pixel([-9, value]), pixel([end + 9, value])]);
  return (
    <Axes
      title="Stationary points against the bounds"
      description={`Values ${stairs.map((value) => numberText(value)).join(', ')}.`}
      names={['stationary point', 'value']}
      spanned={spanned}
      counts={[true, false]}
    >
      {(pixel) => (
        <>
          <path className="matrix-contour" d={bounds.map(({ value }) => level(value, pixel)).join('')} />
          {namedLines(bounds.map(({ name, value }) => ({ name, y: pixel([0, value])[1] }))).map(({ name, y }) => (
            <Text key={name} at={[pixel([0.5, 0])[0] - 16, y + 8]} className="matrix-faint matrix-start matrix-halo">
              {name}
            </Text>
          ))}
          {typeof target === 'number' && (
            <>
              <path className="matrix-line matrix-dashed" d={level(target, pixel)} />
              <Text at={[pixel([end + 0.5, 0])[0], pixel([0, target])[1] - 12]} className="matrix-end matrix-halo">
                target {numberText(target)}
              </Text>
            </>
          )}
          <path
            className="matrix-line matrix-path"
            d={pathOf(stairs.flatMap((value, k) => [pixel([k + 0.5, value]), pixel([k + 1.5, value])]))}
          />
          {stairs.map((value, k) => (
            <Dot key={k} at={pixel([k + 1, value])} className="matrix-ink" />
          ))}
        </>
      )}
    </Axes>
  );
}
