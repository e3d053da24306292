import { expect, test } from 'vitest';
import { findingsOf } from './findings.ts';

const SHOWN = { method: 'm', stop: 'converged', status: 'optimal', objective: 3, x: { a: 3 } };
const found = (verification, result = {}) =>
  findingsOf(SHOWN, {
    result: { ...SHOWN, ...result },
    proof: verification && {
      parts: {},
      verification: { valid: true, exact: true, claim: 'optimal', reason: 'R.', ...verification },
    },
  });

test('only a valid certificate of the very outcome on show verifies it', () => {
  expect([found({}).headline, found({ exact: false }).headline]).toEqual([
    'Verified exactly',
    'Verified in floating point',
  ]);
  expect([found({ valid: false }).outcome, found({}, { objective: 2 }).outcome]).toEqual(['rejected', 'rejected']);
  expect([found({ claim: 'feasible' }).outcome, found(undefined).outcome]).toEqual(['unproved', 'unproved']);
});

test('a second run that ends otherwise is reported', () => {
  expect(found({ claim: 'bound' }, { status: 'feasible', stop: 'time-limit' }).sentences[0]).toContain('time limit');
  expect(found({}, { x: { a: 0 } }).sentences.at(-1)).toContain('not the one on show');
});
