import { numberText } from '../../../analysis/plane/text.ts';
import type { Exhibit } from '../../../methods/matrix/exhibits.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { normInf } from '../../../numerics/vector.ts';
import { Figure, pathOf, Text } from './Figure.tsx';

/** A strip for each series, on a scale of its own, so that a pair's two members stand one above the other. */
export function Bars({ title, labels, series }: Omit<Extract<Exhibit, { kind: 'bars' }>, 'kind'>) {
  const strips = Object.entries(series);
  const count = strips[0][1].length;
  const summary = strips.map(([name, values]) =>
    count <= 12
      ? `${name}: ${Array.from(values, (value) => numberText(value)).join(', ')}`
      : `${name} up to ${numberText(normInf(values))}`,
  );
  return (
    <div className="matrix-exhibit">
      <h3 data-figure-text>{title}</h3>
      <Figure description={`${title}. ${summary.join('. ')}.`}>
        {({ width, height }) => {
          const [left, slot, room] = [64, Math.min(72, (width - 80) / count), (height - 22) / strips.length];
          const middle = (i: number) => left + slot * (i + 0.5);
          return (
            <>
              {strips.map(([name, values], k) => {
                // Rounding dust must not be blown up to fill the strip.
                const shown = values.map((value) => (Math.abs(value) < 1e-10 ? 0 : value));
                const [least, most] = [Math.min(0, ...shown), Math.max(0, ...shown)];
                const top = (value: number) =>
                  room * (k + 1) - 8 - ((room - 30) * (value - least)) / (most - least || 1);
                const bars = Array.from(shown, (value, i) =>
                  pathOf([
                    [middle(i), top(0)],
                    [middle(i), top(value)],
                  ]),
                );
                return (
                  <g key={name}>
                    <path
                      className="matrix-bars"
                      stroke={`var(--piece-${k % 2 ? 1 : 2})`}
                      strokeWidth={slot > 3 ? 0.62 * slot : slot}
                      d={bars.join('')}
                    />
                    <path
                      className="matrix-axis"
                      d={pathOf([
                        [left, top(0)],
                        [left + slot * count, top(0)],
                      ])}
                    />
                    <Text at={[left / 2, room * (k + 0.6)]} className="matrix-maths">
                      {name}
                    </Text>
                    {slot >= 36 ? (
                      Array.from(shown, (value, i) => (
                        <Text
                          key={i}
                          at={[middle(i), top(Math.max(value, 0)) - 10]}
                          className={value === 0 ? 'matrix-faint' : ''}
                        >
                          {numberText(value, 3)}
                        </Text>
                      ))
                    ) : (
                      <Text at={[left / 2, top(most)]} className="matrix-faint">
                        {numberText(most, 3)}
                      </Text>
                    )}
                  </g>
                );
              })}
              {range(count)
                .filter((i) => (i + 1) % Math.ceil(26 / slot) === 0)
                .map((i) => (
                  <Text key={i} at={[middle(i), height - 14]} className="matrix-faint">
                    {labels?.[i] ?? i + 1}
                  </Text>
                ))}
            </>
          );
        }}
      </Figure>
    </div>
  );
}
