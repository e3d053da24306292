import { describe, expect, test } from 'vitest';
import { arcName } from '../../../model/questions/air-taxi/network.ts';
import { network } from '../../../testing/air-taxi.ts';
import { asked, matrixCase } from '../../../testing/questions.ts';
import { writeProblem } from '../../export/write.ts';
import { readProblem } from '../../read.ts';

const HUBS = [{ at: [0, 0] }, { at: [30, 0] }, { name: 'Far', at: [30, 40] }];
const TRIP = { from: [0, 2], to: [30, 2], time: 3 };
const schedule = (changes = {}) =>
  asked({ class: 'resource flow', aircraft: 2, battery: 30, hubs: HUBS, trips: [TRIP], ...changes });

describe('the time-space network', () => {
  const { question } = schedule();
  const names = (arcs) => arcs.map((a) => arcName(question, a));

  // The drives take 6.24 minutes, the flight 12, and the taxi 93.6.
  test('a passenger has the flights between reaching the hub and the deadline, with arrivals rounded up', () => {
    const flights = names(question.passengers[0]);
    expect([flights[0], flights.at(-1), flights.length]).toEqual(['A 0:10 → B 0:25', 'A 1:15 → B 1:30', 14]);
  });

  test('flights use energy by their true time, ground arcs recharge, and empty flights follow the others', () => {
    const gainOf = (name) => question.arcs[names([...question.arcs.keys()]).indexOf(name)]?.gain;
    const some = [
      'A 0:10 → B 0:25',
      'A 0:00 → A 0:05',
      'B 0:25 → A 0:40',
      'B 0:25 → Far 0:45',
      'B 0:20 → A 0:35',
      'A 0:05 → B 0:20',
    ];
    expect(some.map(gainOf)).toEqual([-14.2, 18.6, -14.2, -18.933333, undefined, undefined]);
  });

  test('a network without hubs is laid out by its chains of ground arcs', () => {
    const inner = matrixCase('xia-fig3-2').problem.question.nodes.slice(1, -1);
    expect(inner.map(({ step, lane }) => 1 + 3 * step + lane)).toEqual(inner.map(({ id }) => id));
  });

  test('nodes may be numbered, and columns ordered, in any way', () => {
    const { question: read } = network(
      [
        [2, 4, 0, 7],
        [3, 7, 1, 9],
      ],
      { source: 9, sink: 4, columns: ['energyUsed', 'to', 'passengers', 'from'] },
    );
    expect([read.nodes.map(({ id }) => id), read.arcs[1]]).toEqual([
      [9, 7, 4],
      { from: 0, to: 1, gain: -3, isFlight: true, capacity: Infinity },
    ]);
  });

  test.each([[[TRIP]], [[]]])('the export reads back with the same rows, whatever a hub is called', (trips) => {
    const problem = schedule({
      trips,
      horizon: 30,
      hubs: HUBS.with(0, { name: 'a\n; var b;', at: [0, 0], capacity: 1 }),
    });
    const exported = readProblem([{ name: 'model.mod', text: writeProblem(problem, 'mod') }]);
    for (const part of ['variables', 'constraints', 'pairs'])
      expect(exported[part].map(({ name }) => name)).toEqual(problem[part].map(({ name }) => name));
  });
});

test.each([
  [() => schedule({ battery: undefined }), /"battery" is missing/, 1],
  [() => schedule({ aircraft: 1.5 }), /aircraft must be a whole number from 1 to 100, not 1.5/, 3],
  [() => schedule({ hubs: [HUBS[0], HUBS[0]] }), /hubs A and B are at the same place/, 7],
  [() => schedule({ hubs: [HUBS[0], { name: 'A', at: [1, 1] }] }), /Two hubs are named "A"/, 7],
  [() => schedule({ hubs: [HUBS[0], { x: 1 }] }), /hubs\[2\] has no "at"/, 7],
  [() => schedule({ trips: [TRIP, { ...TRIP, time: 130 }] }), /from 0 to the horizon, 120, not 130/, 12],
  [() => schedule({ trips: [{ ...TRIP, to: [1] }] }), /has 1 entry, but a place has two/, 11],
  [() => schedule({ horizon: 4 }), /0 steps of 5/, 13],
  [() => schedule({ horizon: 7000, aircraft: 100 }), /variables, and the most is 200000/, 3],
  [() => schedule({ hubs: undefined }), /either "hubs" and "trips", or a "network"/, 1],
  [
    () =>
      network([
        [0, 1, 0, 0],
        [1, 2, 0, 0],
        [2, 1, 0, 0],
        [2, 3, 0, 0],
      ]),
    /Arc 3, 2 → 1, closes a cycle/,
    11,
  ],
  [
    () =>
      network([
        [0, 1, 0, 0],
        [1, 2, 0],
      ]),
    /Arc 2 has 3 entries/,
    10,
  ],
  [() => network([[0, 1, -1, 0]]), /must be a whole number from 0 to 10000, not -1/, 9],
  [
    () =>
      network([
        [0, 1, 0, 0],
        [1, 0, 0, 0],
      ]),
    /Arc 2, 1 → 0, leads into the source/,
    10,
  ],
  [() => network([[0, 1, 0, 0]], { sink: 5 }), /The sink is node 5, but no arc/, 5],
  [
    () => network([[0, 1, 0, 0]], { columns: ['from', 'to', 'passengers', 'energy'] }),
    /must name "energyUsed" once/,
    7,
  ],
])('bad data is refused with its cause and its line: %#', (read, message, line) => {
  expect(read).toThrow(
    expect.objectContaining({
      kind: 'input',
      message: expect.stringMatching(message),
      place: expect.objectContaining({ line }),
    }),
  );
});
