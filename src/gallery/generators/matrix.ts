import type { InstanceGenerator } from '../generator.ts';
import { eicpFamily, socEicpFamily } from './matrix-eigen.ts';
import { cFat, hamming, johnson, stableQp } from './matrix-graphs.ts';
import { bimatrix, sherali, subsetSum } from './matrix-lcp.ts';
import { blst, bomze, sparQp, unboundedDuals } from './matrix-qp.ts';

/** The test families of the papers on matrix questions. */
export const MATRIX_GENERATORS: readonly InstanceGenerator[] = [
  ...[subsetSum, bimatrix, sherali],
  ...[hamming, johnson, cFat, stableQp],
  ...[bomze, blst, sparQp, unboundedDuals],
  ...[eicpFamily, socEicpFamily],
];
