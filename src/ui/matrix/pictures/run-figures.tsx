import type { ReactNode } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText, pointText } from '../../../analysis/plane/text.ts';
import type { Exhibit } from '../../../methods/matrix/exhibits.ts';
import type { TracedStep } from '../../../methods/trace.ts';
import { total, type Matrix } from '../../../numerics/dense/matrix.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import { Dot, Figure, pathOf, Text, ticksOver } from './Figure.tsx';

interface AxesProps {
  readonly title: string;
  readonly description: string;
  readonly names: readonly [string, string];
  /** The points that must be in view. */
  readonly spanned: readonly Point[];
  /** Ticks only at whole numbers, for each axis. */
  readonly counts?: readonly [boolean, boolean];
  children(pixel: (at: Point) => Point): ReactNode;
}

function Axes({ title, description, names, spanned, counts, children }: AxesProps) {
  const [xs, ys] = [0, 1].map((axis) => {
    const [least, most] = [Math.min, Math.max].map((extreme) => extreme(...spanned.map((at) => at[axis])));
    const margin = 0.15 * (most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) || 1);
    const [from, to] = [least - margin, most + margin];
    return {
      share: (value: number) => clamp((value - from) / (to - from), -50, 50),
      ticks: ticksOver(from, to, 5).filter((tick) => !counts?.[axis] || Number.isInteger(tick)),
    };
  });
  return (
    <div className="matrix-exhibit">
      <h3 data-figure-text>{title}</h3>
      <Figure description={`${title}. ${description}`}>
        {({ width, height }) => {
          const [left, right, top, bottom] = [64, width - 20, 22, height - 40];
          const pixel = ([x, y]: Point): Point => [
            left + (right - left) * xs.share(x),
            bottom - (bottom - top) * ys.share(y),
          ];
          return (
            <>
              <svg
                x={left}
                y={top}
                width={Math.max(0, right - left)}
                height={Math.max(0, bottom - top)}
                viewBox={`${left} ${top} ${Math.max(1, right - left)} ${Math.max(1, bottom - top)}`}
              >
                {children(pixel)}
              </svg>
              <path
                className="matrix-axis"
                d={pathOf([
                  [left, top],
                  [left, bottom],
                  [right, bottom],
                ])}
              />
              {xs.ticks.map((tick) => (
                <Text key={tick} at={[pixel([tick, 0])[0], bottom + 12]} className="matrix-faint">
                  {numberText(tick)}
                </Text>
              ))}
              {ys.ticks.map((tick) => (
                <Text key={tick} at={[left - 8, pixel([0, tick])[1]]} className="matrix-faint matrix-end">
                  {numberText(tick)}
                </Text>
              ))}
              <Text at={[(left + right) / 2, bottom + 29]}>{names[0]}</Text>
              <Text at={[16, 10]} className="matrix-start">
                {names[1]}
              </Text>
            </>
          );
        }}
      </Figure>
    </div>
  );
}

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
          <path className="matrix-line matrix-trail" d={pathOf(visits.map(pixel))} />
          <path className="matrix-beads" d={visits.map((at) => `${pathOf([pixel(at)])}h0`).join('')} />
          <Dot at={pixel(visits[visits.length - 1])} r={5.5} className="matrix-current" />
        </>
      )}
    </Axes>
  );
}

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
