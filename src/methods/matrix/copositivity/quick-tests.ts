import { COPOSITIVE_TOLERANCE } from '../../../analysis/questions/judge-copositivity.ts';
import { simplexMinimum } from '../../../analysis/questions/simplex-minimum.ts';
import { signWitness, unitDiagonal } from '../../../analysis/questions/unit-diagonal.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { cholesky } from '../../../numerics/dense/factor.ts';
import { mapEntries, plusDiagonal } from '../../../numerics/dense/matrix.ts';
import { filled } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { equalTo, linearProgram, rowBetween, termsFrom } from '../../shared/rows.ts';
import { searchSupports } from '../shared/support-search.ts';
import type { Ladder } from './ladder.ts';

/** Step 0 (1). */
export function* testSigns(ladder: Ladder): Steps<void> {
  const { M } = ladder;
  const zero = ladder.offerZeroVertex();
  const witness = signWitness(M);
  if (witness) ladder.offer(witness);
  if (witness)
    yield ladder.rung(
      'Signs',
      'A diagonal entry is negative, or is 0 beside a negative entry of its row: M is not copositive.',
    );
  else if (zero >= 0)
    yield ladder.rung('Signs', 'Diagonal entry {index} is 0, so M is not strictly copositive.', { index: zero + 1 });
  else yield ladder.rung('Signs', 'The diagonal is positive, which rules nothing out.');
}

/** Step 0 (2) and (3). */
export function* testByLps(ladder: Ladder, { clock, count }: Context): Steps<void> {
  const { M } = ladder;
  const n = M.length;
  function solved(lower: number, upper: number) {
    const rows = [
      ...M.map((row) => rowBetween(lower, termsFrom(0, row), upper)),
      equalTo(termsFrom(0, filled(n, 1)), 1),
    ];
    const tableau = new Tableau(linearProgram(filled(n, 1), rows, filled(n, 0), filled(n, Infinity)));
    count('lps');
    const status = tableau.solve({ clock });
    const found = { status, x: status === 'infeasible' ? tableau.farkas().slice(n, 2 * n) : tableau.point() };
    tableau.dispose();
    return found;
  }
  const below = solved(-Infinity, 0);
  const touching = below.status === 'optimal' ? ladder.offer(below.x) : undefined;
  const answerOf = (status: string) => (status === 'optimal' ? 'yes' : status === 'infeasible' ? 'no' : 'unknown');
  const say = touching
    ? "Some x of the simplex has Mx ≤ 0, and there x'Mx = {value}."
    : 'No x of the simplex with Mx ≤ 0 is found.';
  yield ladder.rung('LP 1', say, { feasible: answerOf(below.status), ...(touching && { value: touching.value }) });
  const above = solved(0, Infinity);
  const farkas = above.status === 'infeasible' ? ladder.offer(above.x) : undefined;
  const verdict = farkas
    ? "No x of the simplex has Mx ≥ 0. The proof of that is a y ≥ 0 with My < 0, and y'My = {value}."
    : 'The LP for an x of the simplex with Mx ≥ 0 rules nothing out.';
  yield ladder.rung('LP 2', verdict, { feasible: answerOf(above.status), ...(farkas && { value: farkas.value }) });
}

/** A semidefinite matrix is copositive, and stays so when nonnegative entries are added. */
export function* testSemidefinite(ladder: Ladder): Steps<void> {
  const { N } = unitDiagonal(ladder.M);
  ladder.offerZeroVertex();
  const parts = [
    N,
    mapEntries(N, (entry, i, j) => (i === j ? entry : Math.min(entry, 0))),
    ...(N.length === ladder.M.length ? [atUnitDiagonal(ladder)] : []),
  ];
  const holds = (shift: number) => parts.some((part) => cholesky(plusDiagonal(part, shift)));
  const proved = signWitness(ladder.M)
    ? undefined
    : holds(-COPOSITIVE_TOLERANCE)
      ? 'strictly'
      : holds(1e-3 * COPOSITIVE_TOLERANCE)
        ? 'weakly'
        : undefined;
  ladder.proved ??= proved;
  const kind = proved === 'strictly' && N.length === ladder.M.length ? 'definite' : 'semidefinite';
  yield ladder.rung(
    'Semidefinite',
    proved
      ? `M is a positive ${kind} matrix plus a nonnegative one.`
      : 'Neither M nor M without its positive entries is semidefinite.',
  );
}

const atUnitDiagonal = ({ M }: Ladder) => mapEntries(M, (entry, i, j) => entry / Math.sqrt(M[i][i] * M[j][j]));

/** Complete, and quick unless M is convex on very many faces of the simplex. */
export function* testFaces(ladder: Ladder, { clock }: Context): Steps<void> {
  if (signWitness(ladder.M)) return;
  const { N, restore } = unitDiagonal(ladder.M);
  if (N.length === 0) return;
  ladder.offerZeroVertex();
  const { x, value, complete } = yield* simplexMinimum(N, { clock, nodeLimit: 1e7 / N.length });
  ladder.offer(restore(x));
  ladder.touches ||= value <= COPOSITIVE_TOLERANCE;
  if (complete && value >= -COPOSITIVE_TOLERANCE) ladder.proved = ladder.touches ? 'weakly' : 'strictly';
  yield ladder.rung(
    'Faces',
    complete
      ? 'Every face of the simplex on which the form is convex has been minimised.'
      : 'There are too many convex faces to try them all.',
  );
}

export function* searchForWitness(ladder: Ladder, { clock, count }: Context): Steps<void> {
  const n = ladder.M.length;
  // A proof costs more than any search, and the more so the larger the matrix.
  for (const x of searchSupports(ladder.M, Math.min(ladder.proved ? 20 * n : n ** 3, 4e9 / n), clock)) {
    const record = ladder.best?.value ?? Infinity;
    const found = ladder.offer(x);
    count('starts');
    const improves = found && found.value < record - 1e-12 * Math.abs(found.value);
    yield improves
      ? {
          kind: 'iterate',
          phase: 'Search',
          say: "A search over faces reaches x'Mx = {value}.",
          values: { value: found.value },
          x,
        }
      : undefined;
    if (ladder.isDecided) break;
  }
  yield ladder.rung(
    'Search',
    ladder.refuted
      ? 'The search has found a negative point.'
      : 'The search found no negative point, which proves nothing.',
  );
}
