import { expect, it } from 'vitest';
import { parsePoint, vectorOf } from './point.ts';

const problem = { variables: ['x', 'y[1,2]', "z['a,b=c']", "z['top']"].map((name) => ({ name, start: 7 })) };

it('reads subscripts with commas, quotes and spaces, and keeps the start of what is left out', () => {
  expect([...vectorOf(problem, parsePoint("y[1, 2] = -1e-3, z['a,b=c']=.5,z[top]=2"))]).toEqual([7, -1e-3, 0.5, 2]);
});

it.each([
  ['x', 'Write it as'],
  ['x=', 'not a number'],
  ['x=0x10', 'not a number'],
  ['x=1,5', 'Write it as'],
  ['x=1e999', 'not a finite number'],
  ['w=1', 'w, which is not a variable'],
])('refuses %s', (text, message) => {
  expect(() => vectorOf(problem, parsePoint(text))).toThrow(message);
});
