import { expect, test } from 'vitest';
import { typedPoint } from './typed-point.ts';

const read = (text) => typedPoint(text, ['x', "z['a']"], ['x', 'y[1,2]', "z['a']"]);

test.each([
  ['(1, −2)', { x: 1, "z['a']": -2 }],
  ['1 2 3', { x: 1, 'y[1,2]': 2, "z['a']": 3 }],
  ['y[1, 2] = 5; z[a]=1e-3', { 'y[1,2]': 5, "z['a']": 0.001 }],
])('%s is a point', (text, point) => expect(read(text)).toEqual(point));

test.each([
  ['w = 1', 'w is not a variable'],
  ['x = one', '"one" is not a number'],
  ['x = 1e999', 'not a finite number'],
  ['7', 'Write a point as x = 0'],
])('%s is refused with its cause', (text, message) => expect(() => read(text)).toThrow(message));
