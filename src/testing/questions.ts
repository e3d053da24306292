import { readQuestion } from '../formats/questions/read.ts';
import { writeQuestion } from '../formats/questions/write.ts';
import { readProblem } from '../formats/read.ts';
import { MATRIX_GENERATORS } from '../gallery/generators/matrix.ts';
import type { OptionValues } from '../methods/options.ts';
import type { Problem } from '../model/problem.ts';
import { lu } from '../numerics/dense/factor.ts';
import { leastEntry, matrixFrom, padded, range, times, type Matrix } from '../numerics/dense/matrix.ts';
import { seededRandom, type Random } from '../numerics/random.ts';
import { addScaled, dot, type Vector } from '../numerics/vector.ts';
import { caseText } from './cases.ts';

export const asked = (data: object): Problem => readQuestion({ name: 'question.json', text: writeQuestion(data) });

/** A matrix case: its question, and all that its file says. */
export function matrixCase(name: string) {
  const text = caseText(`${name}.json`);
  return { ...JSON.parse(text), problem: readQuestion({ name, text }) };
}

export function generated(id: string, options: OptionValues = {}, seed = 1): Problem {
  const generator = MATRIX_GENERATORS.find((candidate) => candidate.id === id);
  if (!generator) throw new Error(`There is no generator ${id}.`);
  return readProblem([generator.generate(options, seededRandom(seed))]);
}

export const randomMatrix = (random: Random, order: number, least: number, most: number): Matrix =>
  matrixFrom(order, order, () => random.integer(least, most));

export function randomSymmetric(random: Random, order: number, least: number, most: number, diagonalShift = 0): Matrix {
  const A = randomMatrix(random, order, least, most);
  return matrixFrom(order, order, (i, j) => A[Math.max(i, j)][Math.min(i, j)] + (i === j ? diagonalShift : 0));
}

export const subsetsOf = (n: number): number[][] =>
  range(2 ** n).map((bits) => range(n).filter((i) => (bits >> i) & 1));

/** min x'Hx / 2 + f'x over Ax = b, x >= 0, a bounded set, from the stationary points of all its faces. */
export function minimumByFaces(H: Matrix, f: Vector, A: Matrix, b: ArrayLike<number>): number {
  const values = subsetsOf(f.length).map((face) => {
    const k = face.length;
    const system = matrixFrom(k + A.length, k + A.length, (i, j) =>
      i < k ? (j < k ? H[face[i]][face[j]] : A[j - k][face[i]]) : j < k ? A[i - k][face[j]] : 0,
    );
    const solution = lu(system)?.(Float64Array.from([...face.map((i) => -f[i]), ...Array.from(b)]));
    const x = solution && padded(solution, face, f.length);
    const feasible = x && leastEntry(x) >= -1e-9 && A.every((row, i) => Math.abs(dot(row, x) - b[i]) < 1e-8);
    return feasible ? dot(x, addScaled(f, 0.5, times(H, x))) : Infinity;
  });
  return Math.min(...values);
}

export const simplexMinimumByFaces = (Q: Matrix): number =>
  2 * minimumByFaces(Q, new Float64Array(Q.length), [new Float64Array(Q.length).fill(1)], [1]);
