import { expect, it } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { vectorOf } from '../../formats/point.ts';
import { finish } from '../../numerics/clock.ts';
import { allCases } from '../../testing/cases.ts';
import { problemOf } from '../../testing/models.ts';
import { classifyPoint } from './classify.ts';
import { verdictSentence } from './sentence.ts';

const engines = await loadEngines({ highs: false });

it('every point of every case has its known classes, and a sentence that says so', () => {
  let count = 0;
  for (const { name, model, points = [] } of allCases()) {
    if (points.length === 0) continue;
    const problem = problemOf(model);
    for (const { at, ...known } of points) {
      const expected = Object.fromEntries(Object.entries(known).filter(([key]) => /^(feasible|[WACMSB])$/.test(key)));
      const x = vectorOf(problem, at);
      const verdict = finish(classifyPoint(problem, x, { engines }));
      expect(verdict, name).toMatchObject(expected);
      expect(finish(classifyPoint(problem, x, { engines, depth: 'B' })).B, name).toBe(verdict.B);
      const sentence = verdictSentence(verdict, { point: at });
      expect(sentence.includes('is B-stationary'), sentence).toBe(verdict.B === true);
      expect(sentence.includes('is not B-stationary'), sentence).toBe(verdict.B === false);
      count++;
    }
  }
  expect(count).toBeGreaterThan(50);
});
