import { barycentre } from '../../../model/questions/simplex.ts';
import type { Clock } from '../../../numerics/clock.ts';
import { largestEntry, padded, type Matrix } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { descendOnSimplex } from './simplex-descent.ts';

/** Moves from one start, for each variable. */
const MOVES_PER_START = 5;
/** The share of moves that take in a vertex at random, to shake the face loose. */
const SHAKE = 0.01;

/**
 * A tabu search over the faces of the simplex, each judged at its barycentre: take in the best vertex, then let go
 * of others while that helps. It yields the KKT point below the best face of each start.
 */
export function* searchSupports(Q: Matrix, moves: number, clock: Clock): Generator<Vector, void, void> {
  const n = Q.length;
  const random = seededRandom(1);
  const tie = 1e-12 * largestEntry(Q);
  for (let made = 0; made < moves && !clock.expired(); made += MOVES_PER_START * n) {
    const face: number[] = [];
    /** By how much each vertex would raise the sum of the face's entries; and the move from which it may come in. */
    const gains = Float64Array.from(Q, (row, j) => row[j]);
    const barredUntil = new Float64Array(n);
    let sum = 0;
    let best = { value: Infinity, face: [0] };
    const spread = (j: number, factor: number) => {
      const row = Q[j];
      for (let k = 0; k < n; k++) gains[k] += factor * row[k];
    };
    for (let move = 0; move < MOVES_PER_START * n; move++) {
      const offset = random.integer(0, n - 1);
      const joining = move === 0 || random.uniform() < SHAKE ? offset : cheapest(gains, barredUntil, move, offset, tie);
      if (barredUntil[joining] === Infinity) continue;
      sum += gains[joining];
      spread(joining, 2);
      barredUntil[joining] = Infinity;
      for (let k = face.length; k > 0; k--) {
        const loss = (j: number) => gains[j] - 2 * Q[j][j];
        const worst = face.reduce((most, j, at) => (loss(j) > loss(face[most]) + tie ? at : most), 0);
        const leaving = face[worst];
        if ((sum - loss(leaving)) / k ** 2 > sum / (k + 1) ** 2 + tie) break;
        sum -= loss(leaving);
        spread(leaving, -2);
        barredUntil[leaving] = move + random.integer(4, 12);
        face.splice(worst, 1);
      }
      face.push(joining);
      if (sum / face.length ** 2 < best.value - tie) best = { value: sum / face.length ** 2, face: [...face] };
    }
    yield descendOnSimplex(Q, padded(barycentre(best.face.length), best.face, n));
  }
}

/** The allowed vertex of least gain. The scan starts at a random offset, which breaks ties. */
function cheapest(gains: Vector, barredUntil: Vector, move: number, offset: number, tie: number): number {
  let [best, least] = [offset, Infinity];
  for (let k = 0, j = offset; k < gains.length; k++, j = j + 1 === gains.length ? 0 : j + 1) {
    if (gains[j] < least && barredUntil[j] <= move) {
      best = j;
      least = gains[j] - tie;
    }
  }
  return best;
}
