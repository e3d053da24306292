import { expect, test } from 'vitest';
import { clausesUpTo, excluding, literalsOf, piecesOf } from './cover.ts';

const sides = (letters, name) => [...letters].map((side) => ({ side, text: `${name}${side}` }));
const PAIRS = [sides('GH', 'a'), sides('GHU', 'b')];
const steps = (...clauses) =>
  clauses.map(([piece, proof, stage], index) => ({ index, clause: { piece, proof, stage } }));

test('clauses rule out the pieces that agree with them, and emptiness comes first', () => {
  const clauses = clausesUpTo(steps(['G?', 'point'], ['?U', 'ray']), Infinity);
  const fates = piecesOf(PAIRS).map((piece) => `${piece} ${excluding(clauses, piece)?.proof ?? 'open'}`);
  expect(fates).toEqual(['GG point', 'GH point', 'GU ray', 'HG open', 'HH open', 'HU ray']);
  expect(literalsOf('?U', PAIRS)).toEqual(['bU']);
});

test('clauses of an earlier stage, and those still to come, rule out nothing', () => {
  const run = steps(['??', 'ray', 'outer'], ['G?', 'point', 'inner'], ['H?', 'point', 'inner']);
  expect(clausesUpTo(run, 1)).toMatchObject([{ piece: 'G?', number: 1 }]);
});
