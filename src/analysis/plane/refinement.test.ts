import { expect, test } from 'vitest';
import { heartsOf, Refinement } from './refinement.ts';

function mapped(labelAt, rows?) {
  const map = new Refinement(8, rows);
  let samples = 0;
  for (; ; map.refine()) {
    for (const { node, at } of map.open()) map.set(node, (samples++, labelAt(at)));
    if (map.cells === 128) return { lattice: map.snapshot(), samples };
  }
}

test('a map agrees with the truth at every node, from a fraction of the samples', () => {
  const labelAt = ([s, t]) => (Math.hypot(s - 0.3, t - 0.6) < 0.2 ? 1 : t < s / 2 ? 2 : 0);
  const { lattice, samples } = mapped(labelAt);
  expect([...lattice.labels]).toEqual(
    [...lattice.labels.keys()].map((node) => labelAt([(node % 129) / 128, Math.floor(node / 129) / 128])),
  );
  expect(samples).toBeLessThan(lattice.labels.length / 6);
  for (const [label, heart] of heartsOf(lattice)) expect(labelAt(heart)).toBe(label);
});

test('a class that holds only at a round value is kept on a line', () => {
  const { lattice } = mapped(([s]) => Math.sign(s - 0.5) + 1, 1);
  expect([...lattice.labels.slice(63, 66)]).toEqual([0, 1, 2]);
});
