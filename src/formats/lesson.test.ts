import { expect, test } from 'vitest';
import { documentFrom, documentOf } from './document.ts';
import { benchOnShow } from './lesson.ts';

const bench = documentOf([{ name: 'model.mod', text: 'var x;' }]);
const step = { title: 'One', text: '$x$' };
const read = (lesson) => documentFrom({ ...bench, lesson }, 'This link').lesson;
const withGoal = (goal) => ({ steps: [{ ...step, task: { ask: 'Go', goal } }] });

test('every field of the released format is kept', () => {
  const goal = { change: 'probe', holds: ['C'], fails: ['M'], limits: [{ variable: 'x', least: 0, most: 1 }] };
  const steps = [
    { ...step, bench, quiz: true, task: { ask: 'Go', hints: ['Left'], explanation: 'So', goal } },
    { ...step, task: { ask: 'Which?', choices: [{ text: 'This', right: true, why: 'Because' }] } },
  ];
  expect(read({ steps, at: 1 })).toEqual({ steps, at: 1 });
  expect(benchOnShow({ steps, at: 1 })).toBe(bench);
});

test.each([
  ['no steps', { steps: [] }],
  ['a step on show that it lacks', { steps: [step], at: 1 }],
  ['an endless text', { steps: [{ ...step, text: 'a'.repeat(10_001) }] }],
  ['a bench without files', { steps: [{ ...step, bench: { ...bench, files: [] } }] }],
  ['an unknown property', withGoal({ change: 'probe', holds: ['constructor'] })],
  ['an unknown condition', withGoal({ change: 'probe', near: {} })],
])('a lesson with %s is refused', (_, lesson) => {
  expect(() => read(lesson)).toThrow(/damaged: its "lesson/);
});

test('a bench cannot hold another lesson', () => {
  expect(read({ steps: [{ ...step, bench: { ...bench, lesson: { steps: [step] } } }] }).steps[0].bench).toEqual(bench);
});
