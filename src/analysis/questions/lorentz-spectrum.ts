import { matrixFrom, range, times, timesTransposed, type Matrix } from '../../numerics/dense/matrix.ts';
import { realEigenvalues } from '../../numerics/dense/spectral.ts';
import { dot, norm2, type Vector } from '../../numerics/vector.ts';

/** The vector nearest the axis in a space with this orthonormal basis, at height 1, if it lies in the Lorentz cone. */
export function interiorEigenvector(basis: Matrix): Vector[] | undefined {
  const x = timesTransposed(
    basis,
    Float64Array.from(basis, (v) => v[0]),
  );
  return x[0] > 0.25 && norm2(x.subarray(1)) <= x[0] * (1 + 1e-10) ? [x.map((entry) => entry / x[0])] : undefined;
}

const rim = (angle: number) => Float64Array.of(1, Math.cos(angle), Math.sin(angle));

/**
 * The solutions on the rim of one cone of size 3, where w is a positive multiple of x mirrored in the axis. Then w
 * has no part along the rim: a trigonometric equation of degree 3. Undefined if that holds all the way round.
 */
export function boundaryEigenvectors({ A, B }: { A: Matrix; B: Matrix }): Vector[] | undefined {
  /** w, times x'Bx, along the rim and along the axis; and the size of its terms. */
  function partsAt(angle: number) {
    const x = rim(angle);
    const [Ax, Bx] = [times(A, x), times(B, x)];
    const w = Bx.map((entry, i) => dot(x, Ax) * entry - dot(x, Bx) * Ax[i]);
    return { along: x[1] * w[2] - x[2] * w[1], height: w[0], size: norm2(Ax) * norm2(Bx) };
  }
  const samples = range(9).map((k) => ({ angle: (2 * Math.PI * k) / 9, ...partsAt((2 * Math.PI * k) / 9) }));
  const size = Math.max(...samples.map((sample) => sample.size));
  const peak = samples.reduce((a, b) => (Math.abs(b.along) > Math.abs(a.along) ? b : a));
  if (Math.abs(peak.along) <= 1e-12 * size) return undefined;

  // With t = tan(half the angle from the point opposite the peak) it is a polynomial of degree 6 exactly.
  const angleAt = (t: number) => peak.angle + Math.PI + 2 * Math.atan(t);
  const nodes = [-3, -1.5, -0.5, 0, 0.5, 1.5, 3];
  const coefficients = interpolate(
    nodes,
    nodes.map((t) => partsAt(angleAt(t)).along * (1 + t * t) ** 3),
  );
  const companion = matrixFrom(6, 6, (i, j) => (j === 5 ? -coefficients[i] / coefficients[6] : i === j + 1 ? 1 : 0));
  const roots = realEigenvalues(companion, 1e-3).map(angleAt);
  const means = roots.map((angle) => {
    const near = roots.filter((other) => Math.abs(other - angle) < 1e-3);
    const mean = near.reduce((a, b) => a + b) / near.length;
    return Math.abs(partsAt(mean).along) <= 1e-13 * size ? mean : angle;
  });
  const solves = ({ along, height }: ReturnType<typeof partsAt>) =>
    Math.abs(along) <= 1e-9 * size && height >= -1e-9 * size;
  return means.filter((angle) => solves(partsAt(angle))).map(rim);
}

/** The coefficients, from the constant up, of the polynomial through the points, by Newton's divided differences. */
function interpolate(nodes: readonly number[], values: readonly number[]): number[] {
  const differences = [...values];
  for (let k = 1; k < nodes.length; k++) {
    for (let i = nodes.length - 1; i >= k; i--)
      differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - k]);
  }
  return differences.reduceRight<number[]>(
    (inner, difference, k) => [difference, ...inner].map((entry, i) => entry - nodes[k] * (inner[i] ?? 0)),
    [],
  );
}
