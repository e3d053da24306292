import type { OptionValues } from '../../methods/options.ts';
import { seededRandom } from '../../numerics/random.ts';
import { airTaxiGenerator } from '../generators/air-taxi.ts';
import { question, type Example } from './example.ts';

const FLIGHTS = '2 4 1 5; 4 8 1 35; 6 8 1 30; 8 10 1 68; 8 12 3 68';
const WAITS = '1 4; 2 5; 3 6; 4 7; 5 8; 6 9; 7 10; 8 11; 9 12';
const ENDS = '0 1; 0 2; 0 3; 10 13; 11 13; 12 13';

const arcsOf = (text: string, ...rest: number[]) =>
  text.split('; ').map((arc) => [...arc.split(' ').map(Number), ...rest]);

/** Figure 3.2 of Xia 2019. The weights of single arcs are chosen to give the totals that its text states. */
export const ONE_AIRCRAFT = question({
  class: 'resource flow',
  network: {
    source: 0,
    sink: 13,
    battery: 100,
    columns: ['from', 'to', 'passengers', 'energyUsed'],
    arcs: [...arcsOf(FLIGHTS), ...arcsOf(WAITS, 0, -10), ...arcsOf(ENDS, 0, 0)],
  },
});

const generated = (options: OptionValues, seed: number) => [airTaxiGenerator.generate(options, seededRandom(seed))];

export const AIR_TAXI: readonly Example[] = [
  {
    id: 'one-label',
    title: 'An air taxi’s dropped label',
    notice: 'Labelling drops (1, 70) at node 8 and carries 2 passengers. With a battery cut, the search carries 4.',
    source: 'Xia 2019, figure 3.2',
    class: 'resource flow',
    phenomena: ['application', 'local against global'],
    files: ONE_AIRCRAFT,
    method: 'resource-flow',
  },
  {
    id: 'battery-cuts',
    title: 'Batteries as lazy cuts',
    notice:
      'Routes that run a battery flat are cut off and repaired. Labelling carries 9 of the 12, and the search 10.',
    source: 'After Xia 2019',
    class: 'resource flow',
    phenomena: ['application', 'cuts and trees'],
    files: generated({ trips: 12, aircraft: 2, battery: 30, horizon: 75 }, 9),
    method: 'resource-flow',
    options: { mode: 'cuts' },
  },
  {
    id: 'air-taxi-fleet',
    title: 'A fleet of air taxis',
    notice: 'Routed one at a time, three aircraft carry 23 of 30 passengers. Routed together, they carry 27.',
    source: 'After Xia 2019',
    class: 'resource flow',
    phenomena: ['application', 'local against global'],
    files: generated({ trips: 30, aircraft: 3, battery: 30 }, 1),
  },
];
