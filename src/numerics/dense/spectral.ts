import { EigenvalueDecomposition, Matrix as LibraryMatrix, SingularValueDecomposition } from 'ml-matrix';
import { TOLERANCE } from '../tolerances.ts';
import { addScaled, dot, norm2, type Vector } from '../vector.ts';
import { identity, matrixOf, range, times, vectorFrom, type Matrix } from './matrix.ts';

const forLibrary = (A: Matrix) => new LibraryMatrix(A as Vector[]);

const columnsOf = (A: LibraryMatrix): Vector[] => matrixOf(A.transpose().to2DArray());

/** The eigenvalues of a symmetric matrix in rising order, and a unit eigenvector for each. */
export function symmetricEigen(A: Matrix): { values: number[]; vectors: Vector[] } {
  const found = new EigenvalueDecomposition(forLibrary(A), { assumeSymmetric: true });
  return { values: found.realEigenvalues, vectors: columnsOf(found.eigenvectorMatrix) };
}

/** The real parts of the eigenvalues whose imaginary part is at most `slack`. */
export function realEigenvalues(A: Matrix, slack: number): number[] {
  const { realEigenvalues: real, imaginaryEigenvalues: imaginary } = new EigenvalueDecomposition(forLibrary(A));
  return real.filter((_, k) => Math.abs(imaginary[k]) <= slack);
}

/** An orthonormal basis of the x with Ax = 0. Singular values up to `zero` count as zero. */
export function nullSpace(A: Matrix, columns: number, zero: number = TOLERANCE.rank): Vector[] {
  if (A.length === 0 || columns === 0) return identity(columns);
  const tall = [...A, ...range(Math.max(0, columns - A.length)).map(() => new Float64Array(columns))];
  const svd = new SingularValueDecomposition(forLibrary(tall), { computeLeftSingularVectors: false });
  return columnsOf(svd.rightSingularVectors).filter((_, k) => svd.diagonal[k] <= zero);
}

/** The shortest x among those that minimise |Ax - b|. */
export function leastSquares(A: Matrix, b: Vector): Vector {
  const svd = new SingularValueDecomposition(forLibrary(A), { autoTranspose: true });
  const [left, right] = [columnsOf(svd.leftSingularVectors), columnsOf(svd.rightSingularVectors)];
  const x = new Float64Array(A[0].length);
  svd.diagonal.forEach((size, k) => size > 1e-12 * svd.norm2 && addScaled(x, dot(left[k], b) / size, right[k], x));
  return x;
}

const LANCZOS_STEPS = 120;

/** The least eigenvalue of a symmetric matrix. Above order 120 it is Lanczos' estimate, which may lie a little high. */
export function leastEigenvalue(A: Matrix): number {
  if (A.length <= LANCZOS_STEPS) return symmetricEigen(A).values[0];
  const basis: Vector[] = [];
  const images: Vector[] = [];
  for (let v = vectorFrom(A.length, (i) => Math.sin((i + 1) ** 2)); basis.length < LANCZOS_STEPS;) {
    const before = norm2(v);
    for (let pass = 0; pass < 2; pass++) for (const u of basis) addScaled(v, -dot(u, v), u, v);
    const length = norm2(v);
    if (!(length > 1e-10 * before)) break;
    const unit = v.map((entry) => entry / length);
    basis.push(unit);
    images.push((v = times(A, unit)).slice());
  }
  return symmetricEigen(images.map((image) => times(basis, image))).values[0];
}
