import type { Bench } from '../../formats/lesson.ts';
import { ONE_AIRCRAFT } from '../examples/air-taxi.ts';
import { model, prose, right, square, wrong, type ListedLesson } from './writing.ts';

const labelled: Bench = {
  files: ONE_AIRCRAFT,
  method: 'resource-flow',
  options: { mode: 'heuristic' },
  view: { tab: 'routes' },
};

const FLIGHTS = ['f2_4', 'f4_8', 'f6_8', 'f8_10', 'f8_12'];

/** The point at which just these flights are flown. */
export const flying = (...flown: string[]) =>
  Object.fromEntries(FLIGHTS.map((name) => [name, Number(flown.includes(name))]));

const asPairs: Bench = {
  ...model(
    '# fa_b is 1 if it flies from a to b.',
    ...FLIGHTS.map((name) => `var ${name};`),
    'minimize by_taxi: 7 - f2_4 - f4_8',
    '  - f6_8 - f8_10 - 3*f8_12;',
    'subject to',
    'start: f2_4 + f6_8 <= 1;',
    'into8: f4_8 + f6_8 <= 1;',
    'leave8: f8_10 + f8_12 <= 1;',
    'reach8: f8_10 + f8_12 <= 1 - f2_4 + f4_8;',
    'battery: 5*f2_4 + 35*f4_8 + 30*f6_8',
    '  + 68*f8_10 + 68*f8_12 <= 100;',
    ...FLIGHTS.map((name, k) => `b${k + 1}: 0 <= ${name} complements ${name} <= 1;`),
  ),
  start: flying('f2_4', 'f4_8'),
  probe: flying('f2_4', 'f4_8'),
  view: { ...square(-0.5, 1.5), axes: ['f2_4', 'f4_8'] },
};

export const poorPoints: ListedLesson = {
  title: 'Stationary, and poor',
  summary: 'When pairs only encode binaries, every feasible point is S-stationary, even the worst.',
  steps: [
    {
      title: 'One label for each node',
      text: prose`An electric aircraft crosses three hubs, from node 0 to node 13, on a battery of 100. Seven passengers wait
        for flights, and those left behind take a taxi.

        A quick heuristic keeps one label (passengers, battery) at each node: that with the most passengers. Play the run
        to see it carry 2.`,
      bench: labelled,
      task: {
        ask: 'The flight from node 8 to node 12 has three passengers. Why is it not taken?',
        choices: [
          wrong('No route can take it', 'It uses 68, and the aircraft can reach node 8 with 70, or with 100.'),
          right(
            'The label kept at node 8 has too little battery',
            'It has 60, and the flight uses 68. The dropped label (1, 70) had enough.',
          ),
          wrong(
            'Three passengers do not fit',
            'They do. Look at the battery in the label that this flight offers to node 12.',
          ),
        ],
        hints: ['Compare the labels at node 8.'],
      },
    },
    {
      title: 'The same plan in an LPCC',
      text: prose`Give each flight a variable $f$ and write "$f$ is 0 or 1" as the pair $0 \le f \perp 1 - f \ge 0$. The pairs
        encode binaries and nothing else. The probe is at the heuristic's plan, which leaves 5 of the 7 to the taxi.`,
      bench: asPairs,
      task: {
        ask: 'This poor plan is S-stationary, the strongest class. Why?',
        choices: [
          wrong(
            'No feasible plan is better',
            'One carries 4. Stationarity only compares a point with those arbitrarily near it.',
          ),
          wrong(
            'All its multipliers are nonnegative',
            'They need not be. Signs matter only at biactive pairs: can $f$ and $1 - f$ both be zero?',
          ),
          right(
            'Each pair fixes its variable',
            'No pair is biactive, so each acts as an equation, with a multiplier of any sign.',
          ),
        ],
        hints: ['Which feasible points are near this one?'],
        explanation: 'The five multipliers can cancel any gradient. The objective plays no part in the verdict.',
      },
    },
    {
      title: 'The worst plan of all',
      text: 'The feasible points are isolated, so each is a strict local minimiser. No descent direction leads away from any of them.',
      task: {
        ask: 'Move the probe to an S-stationary point at which all 7 take the taxi.',
        goal: { change: 'probe', holds: ['S'], limits: [{ least: 7 }] },
        hints: ['Keep the aircraft on the ground.', 'Type 0 for all five variables in the field above the plot.'],
        explanation: 'This point is the global *maximiser*, and its verdict is as good as that of the best plan.',
      },
    },
    {
      title: 'What a bound adds',
      text: prose`To know that a plan is good takes a bound on all the others. An exact search gets one from an LP without
        batteries, and adds a cut whenever the LP's route runs one flat.`,
      bench: labelled,
      task: {
        ask: 'Change the mode among the method’s options, so that the run proves its plan the best.',
        goal: { change: 'run', holds: ['optimal'] },
        hints: ['Any mode but `heuristic` will do.'],
        explanation:
          'The best plan carries 4, twice as many. Both plans are S-stationary: only the bound tells them apart.',
      },
    },
  ],
};
