import { expect, test } from 'vitest';
import { decodeFile } from './decode.ts';
import { documentFrom, documentOf } from './document.ts';
import { benchOnShow } from './lesson.ts';
import { openingOf } from './opening.ts';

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

test('a wrong field of a task is named', () => {
  expect(() => read(withGoal({ change: 'probe', limits: [{ most: 'n/a' }] }))).toThrow(/task\.goal\.limits\.0\.most"/);
});

test('a file written by hand is told the line of a stray comma, and of words in an unknown code page', () => {
  const opened = (title, end = '') => {
    const text = `{"biactive": 1,\n"title": "${title}",\n${JSON.stringify(bench).slice(1, -1)}${end}\n}`;
    return openingOf(
      [
        decodeFile(
          'a.biactive',
          Uint8Array.from(text, (mark) => mark.charCodeAt(0)),
        ),
      ],
      [],
    ).document;
  };
  const onLine = (line) => expect.objectContaining({ place: expect.objectContaining({ line }) });
  expect(opened('Lição à côté').title).toBe('Lição à côté');
  expect(() => opened('One', ',')).toThrow(onLine(4));
  expect(() => opened('\xd3\xf0\xee\xea')).toThrow(onLine(2));
});

test('a bench cannot hold another lesson', () => {
  expect(read({ steps: [{ ...step, bench: { ...bench, lesson: { steps: [step] } } }] }).steps[0].bench).toEqual(bench);
});
