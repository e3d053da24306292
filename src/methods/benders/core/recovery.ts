import { finish } from '../../../numerics/clock.ts';
import { picked, range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { rowOf } from '../../../numerics/sparse.ts';
import { dot, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import { lemke } from '../../shared/lemke.ts';
import type { Cut, Evaluation } from './oracle.ts';
import { wOf, yOf, type Fixings } from './pairs.ts';
import type { Region } from './region.ts';
import type { Run } from './run.ts';

export type Recovery = (relaxed: Evaluation) => Steps<Cut | undefined>;

/** Goes from a relaxed solution to a piece, and solves that if it is new. */
export function recoveryIn(region: Region): Recovery {
  const { run } = region;
  const M = lowerLevelMatrix(run);
  const tried = new Set<string>();
  return function* recover({ sizes, status }) {
    if (!sizes || status !== 'optimal') return undefined;
    const piece = (M && pieceByLcp(run, M, sizes)) ?? run.pairs.rounded(sizes);
    const key = run.pairs.pieceOf(piece);
    if (tried.has(key)) return undefined;
    tried.add(key);
    return yield* region.solvePiece(piece, 'recovery');
  };
}

/** M in w = q + Nx + My, if each y is a variable of its own and stands in no ordinary constraint. */
function lowerLevelMatrix({ pairs, form }: Run): Vector[] | undefined {
  const { matrix } = form.program;
  const ys = pairs.all.map((pair) => pairs.members[yOf(pair)]);
  const columns = ys.map(({ variable }) => variable);
  const own = new Set(columns);
  if (own.size === 0 || own.size < ys.length || columns.some((j) => j >= matrix.columns)) return undefined;
  const ws = new Set(pairs.all.map((pair) => pairs.members[wOf(pair)].variable));
  const couples = (i: number) => !ws.has(matrix.columns + i) && rowOf(matrix, i).indices.some((j) => own.has(j));
  if (range(matrix.rows).some(couples)) return undefined;
  return pairs.all.map((pair) => picked(pairs.affine(wOf(pair)).coefficients, columns).map((a, k) => a * ys[k].sign));
}

function pieceByLcp({ pairs, context }: Run, M: Vector[], sizes: Vector): Fixings | undefined {
  const y = picked(sizes, pairs.all.map(yOf));
  const q = vectorFrom(y.length, (k) => sizes[wOf(pairs.all[k])] - dot(M[k], y));
  const { end, z, tableau } = finish(lemke({ M, q }, { pivotLimit: 100 + 10 * y.length }, context));
  tableau.dispose();
  return end === 'solution' ? pairs.all.map((pair, k) => (z[k] > 0 ? wOf(pair) : yOf(pair))) : undefined;
}
