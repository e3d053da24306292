import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../formats/export/formats.ts';
import * as library from '../index.ts';
import { caseProblem } from '../testing/models.ts';
import * as released from '../testing/released-names.ts';
import { batch } from './commands/batch.ts';
import { serve } from './commands/serve.ts';
import { JOBS } from './jobs.ts';

const words = (text) => text.split(' ').filter(Boolean);

/** What is promised and not there. */
const missing = (promised, present) => promised.filter((name) => !present.includes(name));

const promisedOptions = (lists) =>
  Object.entries(lists).flatMap(([id, options]) => [
    id,
    ...words(options).flatMap((option) => {
      const [name, choices] = option.split('=');
      return [`${id} ${name}`, ...(choices?.split('|') ?? []).map((choice) => `${id} ${name}=${choice}`)];
    }),
  ]);

const presentOptions = (owners) =>
  owners.flatMap(({ id, options }) => [
    id,
    ...Object.entries(options).flatMap(([name, { choices = [] }]) => [
      `${id} ${name}`,
      ...choices.map((choice) => `${id} ${name}=${choice}`),
    ]),
  ]);

test('every released export and format is still there', () => {
  expect(missing(words(released.RELEASED_EXPORTS), Object.keys(library))).toEqual([]);
  expect(missing(words(released.RELEASED_FORMATS), Object.keys(EXPORT_FORMATS))).toEqual([]);
});

test('every released command still has its flags', () => {
  const commands = Object.entries({ serve, ...JOBS, batch }).map(([id, { flags }]) => ({ id, options: flags }));
  expect(missing(promisedOptions(released.RELEASED_COMMANDS), presentOptions(commands))).toEqual([]);
});

test('every released method and generator still has its options and their choices', () => {
  expect(missing(promisedOptions(released.RELEASED_METHODS), presentOptions(library.METHODS))).toEqual([]);
  expect(missing(promisedOptions(released.RELEASED_GENERATORS), presentOptions(library.GENERATORS))).toEqual([]);
});

test('a method loads without an argument', async () => {
  expect(await library.METHODS.find(({ id }) => id === 'lemke').load()).toBeTypeOf('function');
});

test.each([
  ['pivot', 'fang-ex1', 'values.leaves values.enters values.multiplier values.step'],
  ['benders', 'hu-ex5-1', 'values.objective values.held values.value exhibits'],
  ['benders-qp', 'bai-ex2', 'values.objective values.T table'],
  ['dca', 'jara-moroni-ex11', 'values.penalty values.F exhibits table'],
])('the steps of %s keep their released fields', async (method, name, fields) => {
  const steps = [];
  await library.solve(caseProblem(name), { method, onSteps: (more) => steps.push(...more) });
  const present = steps.flatMap((step) => [
    ...Object.keys(step).filter((key) => step[key] !== undefined),
    ...Object.keys(step.values ?? {}).map((key) => `values.${key}`),
  ]);
  expect(missing(words(fields), present)).toEqual([]);
});
