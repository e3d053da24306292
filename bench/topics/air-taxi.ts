// usage: air-taxi [SIZES [MODES [SECONDS]]]. SIZES is small or large, and MODES a list such as exact,cuts.
// The mode `thesis` is lazy cuts without the added rows. Without arguments it runs a sample.
import { solve } from '../../src/index.ts';
import type { OptionValues } from '../../src/methods/options.ts';
import { range } from '../../src/numerics/dense/matrix.ts';
import { airTaxi } from '../../src/testing/air-taxi.ts';

const SIZES: Record<string, { readonly seeds: number; readonly instances: readonly OptionValues[] }> = {
  small: {
    seeds: 3,
    instances: [
      { trips: 15, aircraft: 2, battery: 30 },
      { trips: 30, aircraft: 1, battery: 30 },
      { trips: 30, aircraft: 3, battery: 30 },
      { trips: 30, aircraft: 2, battery: 140 },
    ],
  },
  large: {
    seeds: 1,
    instances: [
      { hubs: 5, trips: 60, aircraft: 3, battery: 30 },
      { hubs: 5, trips: 100, aircraft: 3, battery: 140, horizon: 240 },
      { hubs: 5, trips: 216, aircraft: 3, battery: 140, horizon: 720 },
      { hubs: 5, trips: 1362, aircraft: 4, battery: 140, horizon: 1440 },
    ],
  },
};

export async function run([
  sizes = 'small',
  modes = 'heuristic,exact,cuts,thesis',
  seconds = '2',
]: string[]): Promise<void> {
  const { seeds, instances } = SIZES[sizes];
  const rows = [];
  for (const instance of instances)
    for (const mode of modes.split(',')) {
      const options: OptionValues = mode === 'thesis' ? { mode: 'cuts', strengthen: false } : { mode };
      const total = { proved: 0, byTaxi: 0, bound: 0, nodes: 0, seconds: 0 };
      for (const seed of range(seeds)) {
        const result = await solve(airTaxi(instance, seed + 1), {
          method: 'resource-flow',
          options,
          timeLimit: Number(seconds),
        });
        total.proved += Number(result.status === 'optimal');
        total.byTaxi += result.objective ?? NaN;
        total.bound += result.bound ?? 0;
        total.nodes += result.counts.nodes ?? 0;
        total.seconds += result.seconds;
      }
      rows.push({ ...instance, mode, ...total, seconds: Number(total.seconds.toFixed(2)) });
    }
  console.log(`Totals over ${seeds} seeds, with ${seconds} s for each run. The seconds include the verdict.`);
  console.table(rows);
}
