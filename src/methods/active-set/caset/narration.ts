import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Step } from '../../steps.ts';
import type { Partition } from './partition.ts';
import type { Move, Walk } from './walk.ts';

const LARGEST_TABLE = 60;

/** The variables as they were last priced, with the variable of each line. Rows that are equations are left out. */
export function statusTable(walk: Walk): { listed: number[]; rows: (number | string)[][] } | undefined {
  const { partition } = walk;
  const { tableau, names } = partition;
  if (tableau.variables > LARGEST_TABLE) return undefined;
  const listed = [...names.keys()].filter((v) => v < tableau.columns || (v > tableau.columns && !partition.isFixed(v)));
  const remark = (v: number) =>
    walk.gain(v) === 0 ? '' : partition.isUnlocked(v) ? 'candidate' : 'locked by its partner';
  return {
    listed,
    rows: listed.map((v) => [
      names[v],
      partition.statusOf(v),
      tableau.value(v) + 0,
      tableau.reducedCost(v) + 0,
      remark(v),
    ]),
  };
}

export function tableOf(status: ReturnType<typeof statusTable>, move?: Move): Step['table'] {
  if (!status) return undefined;
  const { listed, rows } = status;
  const marked = [...listed.keys()].filter(
    (k) => listed[k] === move?.released?.variable || listed[k] === move?.blocking,
  );
  const columns = ['variable', 'status', 'value', 'reduced gradient', ''];
  if (!move) return { columns, rows };
  return {
    columns: [...columns, 'direction'],
    rows: rows.map((row, k) => [...row, move.direction[listed[k]] + 0]),
    marked,
  };
}

const ROLES = ['G is held at 0', 'H is held at 0', 'both are held', 'one is held, the other is 0 too'];

/** The state of each pair of the model. Of one with two bounds, the half whose first side is the smaller. */
export function rolesOf(partition: Partition, pairCount: number): Step['roles'] {
  const { form, tableau } = partition;
  const halves = form.pairs.toSorted((a, b) => tableau.value(b.first) - tableau.value(a.first));
  const states: number[] = [];
  for (const { first, second, pair } of halves) {
    const [holdsG, holdsH] = [partition.isHeld(first), partition.isHeld(second)];
    const isDegenerate = Math.max(tableau.value(first), tableau.value(second)) <= TOLERANCE.lp;
    states[pair] = holdsG && holdsH ? 2 : isDegenerate ? 3 : holdsG ? 0 : 1;
  }
  // A pair that is an equation has no half, and holds G.
  return { legend: ROLES, states: Uint8Array.from({ length: pairCount }, (_, i) => states[i] ?? 0) };
}

export function moveStep({ partition, x }: Walk, { released, length, longest, blocking, entering }: Move): Step {
  const { names, form, superbasic } = partition;
  const opening = released
    ? 'Of the variables that may leave their bound, {released} is released, with the reduced gradient {price}.'
    : 'The objective still falls on this face, so the superbasic variables move together.';
  const ending =
    blocking === undefined
      ? 'The step ends after {length}, before anything blocks.'
      : length === 0
        ? 'But {blocking} blocks at once and becomes nonbasic: the point stays.'
        : 'After a step of {length}, {blocking} reaches its bound and becomes nonbasic.';
  return {
    kind: entering === undefined ? 'iterate' : 'pivot',
    phase: released ? 'release' : 'face',
    say: `${opening} ${ending}`,
    values: {
      ...(released && { released: names[released.variable], price: released.price }),
      length,
      ...(longest < Infinity && { longest }),
      ...(blocking !== undefined && { blocking: names[blocking] }),
      superbasics: superbasic.size,
    },
    x: form.restore(x),
    piece: form.pieceOf(form.pairs.map(({ first }) => partition.isHeld(first))),
    ...(entering !== undefined &&
      blocking !== undefined && { pivot: { entering: names[entering], leaving: names[blocking] } }),
  };
}
