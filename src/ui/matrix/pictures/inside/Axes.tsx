import type { ReactNode } from 'react';
import type { Point } from '../../../../analysis/plane/geometry.ts';
import { numberText } from '../../../../analysis/plane/text.ts';
import { clamp } from '../../../../numerics/vector.ts';
import { Figure, pathOf, Text, ticksOver } from '../Figure.tsx';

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

export function Axes({ title, description, names, spanned, counts, children }: AxesProps) {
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
