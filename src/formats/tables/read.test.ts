import { expect, test } from 'vitest';
import { survival } from '../../testing/mutation.ts';
import { questionAbout } from './ask.ts';
import { readTables } from './read.ts';

const tablesIn = (...texts) => texts.flatMap((text) => readTables({ name: 'table.txt', text }));
const asked = (ask, ...texts) => JSON.parse(questionAbout(tablesIn(...texts), { ask }).text);

const A = [
  [1.5, -2, 0],
  [4, 1000, 6],
  [7, 8, 0.25],
];

const SPELLINGS = {
  CSV: '1.5,-2,0\n4,1e3,6\n7,8,.25',
  'a byte-order mark and old line ends': '\ufeff1.5, −2, 0\r4, 1000, 6\r7, 8, 0.25\r',
  'semicolons and decimal commas': 'sep=;\r\n1,5;-2;0\r\n4;1.000;6\r\n7;8;0,25\r\n;;\r\n',
  'quoted decimal commas': '"1,5",-2,0\n4,1000,6\n7,8,"0,25"',
  'thousands in a spreadsheet': '1.5\t-2\t0\n4\t1,000\t6\n7\t8\t0.25\n',
  'a title, empty rows and an empty column': 'Costs of 2024,,,\n,,,\n,1.5,-2,0\n\n,4,1000,6\n,7,8,0.25\n',
  'row and column labels': 'Matrix no. 3\n;x1;x2;x3\nrow 1;1,5;-2;0\nrow 2;4;1000;6\nrow 3;7;8;0,25',
  'column labels alone': 'a,b,c\n1.5,-2,0\n4,1000,6\n7,8,0.25',
  'the numbering of pandas': ',0,1,2\n0,1.5,-2,0\n1,4,1000,6\n2,7,8,0.25',
  'the numbering of R': '"","V1","V2","V3"\n"1",1.5,-2,0\n"2",4,1000,6\n"3",7,8,0.25',
  'numbered columns alone': '0,1,2\n1.5,-2,0\n4,1000,6\n7,8,0.25',
  'a corner label': 'i/j\t1\t2\t3\n1\t1.5\t-2\t0\n2\t4\t1000\t6\n3\t7\t8\t0.25',
  'spaces, a comment and the order': '# saved 1 2 3\n3\n 1.5 -2 0\n 4 1000 6\n 7 8 0.25',
  'spaces and decimal commas': '1,5 -2 0\n4 1000 6\n7 8 0,25',
  MATLAB: 'clear; % data\nA = [3/2 -2 0; 4, ...\n 1e3, 6 % second\n 7 8 .25];',
  'MATLAB, transposed': "A = [1.5 4 7; -2 1000 8; 0 6 0.25]';",
  NumPy: 'import numpy as np\nA = np.array([[1.5, -2, 0],\n  [4, 1000,\n 6], [7, 8, 0.25]], dtype=float)',
  'printed NumPy': '[[ 1.5e+00 -2.  0.]\n [ 4. 1000.  6.]\n [ 7.  8.  0.25]]',
  'Matrix Market by columns':
    '%%MatrixMarket matrix array real general\n% note\n3 3\n1.5\n4\n7\n-2\n1000\n8\n0\n6\n0.25',
  'sparse Matrix Market':
    '%%MatrixMarket matrix coordinate real general\n3 3 8\n1 1 1.5\n1 2 -2\n2 1 4\n2 2 1e3\n2 3 6\n3 1 7\n3 2 8\n3 3 .25',
};

test.each(Object.entries(SPELLINGS))('a matrix is the same with %s', (_, text) => {
  expect(asked('eicp', text)).toEqual({ class: 'EiCP', A });
});

test.each([
  ['a last column', '2,1,-5\n1,3,6'],
  ['a last column beyond an empty one', 'M,,,q\n2,1,,-5\n1,3,,6'],
  ['a row set apart', '2,1\n1,3\n\n-5,6'],
  ['a row labelled q', 'a,2,1\nb,1,3\nq,-5,6'],
  ['titles', 'q\n-5\n6\nM\n2;1\n1;3'],
  ['a column below', '2 1\n1 3\n\n-5\n6'],
  ['two literals', 'q = [-5; 6]; M = [2 1; 1 3];'],
  ['two files', '2,1\n1,3', '-5\n6'],
])('an LCP takes its q from %s', (_, ...texts) => {
  expect(asked('lcp', ...texts)).toEqual({
    class: 'LCP',
    M: [
      [2, 1],
      [1, 3],
    ],
    q: [-5, 6],
  });
});

test('a pencil goes by its names, and a symmetric file is mirrored', () => {
  expect(asked('eicp', 'B = [2 0; 0 2]\nA = [0 1; 3 0]')).toMatchObject({
    A: [
      [0, 1],
      [3, 0],
    ],
    B: [
      [2, 0],
      [0, 2],
    ],
  });
  expect(asked('copositivity', '%%MatrixMarket matrix array integer symmetric\n2 2\n1\n-2\n3').M).toEqual([
    [1, -2],
    [-2, 3],
  ]);
  expect(asked('eicp', '%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 5').A).toEqual([
    [0, -5],
    [5, 0],
  ]);
});

const PATH = 'c a path\np edge 3 2\ne 1 2\ne 2 3\n';

test('a graph gives the matrices of Motzkin and Straus', () => {
  expect(asked('standard-qp', PATH).Q).toEqual([
    [0, -1, 0],
    [-1, 0, -1],
    [0, -1, 0],
  ]);
  const { M } = JSON.parse(questionAbout(tablesIn(PATH), { ask: 'copositivity', clique: 2 }).text);
  expect(M).toEqual([
    [1, -1, 1],
    [-1, 1, -1],
    [1, -1, 1],
  ]);
});

test.each([
  ['1,234\t2\n3\t4', 'eicp', 1, /may be 1.234 or 1234/],
  ['1\t1.200\n3\t4', 'eicp', 1, /may be 1.2 or 1200/],
  ['a,NaN,2,0\nb,3,4,5', 'lcp', 1, /"NaN", which is not a finite number/],
  [',b,a\na,1,2\nb,3,4', 'eicp', 1, /in the same order/],
  ['q,a,b\n9,1,2\n8,3,4', 'lcp', 1, /q must be the last/],
  ['>%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 5\n2 1 3', 'eicp', 1, /Expected a line such as/],
  ['1;2\n3;4.500', 'eicp', 2, /may be 4.5 or 4500/],
  ['1.5;2\n3;4,5', 'eicp', 2, /decimal point and "4,5" a decimal comma/],
  [',2,7\n4,5,6\n7,8,9', 'eicp', 1, /Cell 1 of this row is empty/],
  ['1,2\n3,#N/A', 'eicp', 2, /not a finite number/],
  ['1,2,3\n4,5\n6,7,8', 'eicp', 2, /has 2 numbers, but another has 3/],
  [',a,Total\na,1,1\nTotal,1,1', 'eicp', 3, /Totals/],
  ['M =\n 1.0e+03 *\n 1 2\n 3 4', 'eicp', 2, /mat2str/],
  ['1,5,0,0\n2,0,5,0\n3,0,0,5', 'lcp', 1, /may number the rows/],
  ['1,2\n3,4', 'lcp', 1, /needs a square M and a vector q/],
  ['1,2\n3,4', 'copositivity', 1, /must be symmetric/],
  ['M = [1 - 2; 3 4]', 'eicp', 1, /"-" is not a finite number/],
  ['M = 2*[1 2; 3 4]', 'eicp', 1, /nothing is computed/],
  ['M = [1 2; 3 4];\nM(1,1) = 5;', 'eicp', 2, /nothing is computed/],
  ['[[1 2] [3 4]]', 'eicp', 1, /MATLAB would put/],
  ['[[1 ... 2]\n [3 ... 4]]', 'eicp', 1, /shortened/],
  ['%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 1', 'eicp', 1, /Complex matrices/],
  ['%%MatrixMarket matrix coordinate real general\n1000000 1000000 0', 'eicp', 2, /the limit/],
  [`${PATH}n 1 5`, 'standard-qp', 5, /Weighted graphs/],
  [PATH.replace('3 2', '3 3'), 'standard-qp', 4, /promises 3 edges/],
])('%j is refused with its line and cause', (text, ask, line, message) => {
  expect(() => asked(ask, text)).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place: expect.objectContaining({ line }) }),
  );
});

test('mutated text ends in a question or a fault with its place', () => {
  const outcomes = [...Object.values(SPELLINGS), PATH].map((text) =>
    survival(text, (mutated) => asked('eicp', mutated), 60),
  );
  expect(outcomes.flatMap(({ crashes }) => crashes)).toEqual([]);
  expect(outcomes.filter(({ read }) => read > 0).length).toBeGreaterThan(15);
});
