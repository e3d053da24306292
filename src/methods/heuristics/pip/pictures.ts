import type { Piece } from '../../../model/problem.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { exhibitsIf, type Exhibit } from '../../matrix/exhibits.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Bars, Step } from '../../steps.ts';
import { sidesAt } from './fixings.ts';

const MOST = { listed: 40, bars: 200 };
const ROLES = ['G held at 0', 'H held at 0', 'free', 'free, and changed side'];

/** What became of each pair in a subproblem. `isModel` says that the form's pairs are those of the model. */
export function picturesOf(
  form: LpccForm,
  piece: Piece,
  before: Vector,
  after: Vector,
  isModel: boolean,
): Partial<Step> {
  const [y, w] = form.sides(before);
  const [from, to] = [sidesAt([y, w]), sidesAt(form.sides(after))];
  const names = form.problem.pairs.map(({ name }) => name);
  const flipped = range(piece.length).filter((i) => from[i] !== to[i] && from[i] !== '?' && to[i] !== '?');
  const states = Uint8Array.from(piece, (side) => 'GH?'.indexOf(side));
  for (const i of flipped) states[i] = 3;
  const rows = () => names.map((name, i) => [name, y[i], w[i], ROLES[states[i]]]);
  const columns = ['pair', 'G before', 'H before', 'in this subproblem'];
  return {
    ...(isModel && { piece, roles: { legend: ROLES, states } }),
    ...(piece.length <= MOST.bars && { bars: sortedBars(names, [y, w], piece) }),
    ...(piece.length <= MOST.listed && { table: { columns, rows: rows(), marked: flipped } }),
    exhibits: exhibitsIf(piece.length, () => exhibitsOf(names, [y, w], piece)),
  };
}

/** The pairs in which G (k = 0) or H (k = 1) is the positive side, from the largest down. */
function bySize(sides: readonly Vector[], k: number): number[] {
  const zeros = sidesAt(sides);
  return range(zeros.length)
    .filter((i) => zeros[i] === 'HG'[k])
    .sort((a, b) => sides[k][b] - sides[k][a]);
}

/** The positive G and then the positive H, so that the cut-off shows in both. */
function sortedBars(names: readonly string[], sides: readonly Vector[], piece: Piece): Bars | undefined {
  const bars = sides.flatMap((values, k) =>
    bySize(sides, k).map((i) => ({ name: `${'GH'[k]}(${names[i]})`, value: values[i], role: 'GH?'.indexOf(piece[i]) })),
  );
  const series = ROLES.slice(0, 3).map((label, k) => ({
    label,
    values: bars.map(({ value, role }) => (role === k ? value : NaN)),
  }));
  const title = 'The positive G, then the positive H, by size';
  return bars.length > 0 ? { title, names: bars.map(({ name }) => name), series } : undefined;
}

/** The same with a figure for each side. */
const exhibitsOf = (names: readonly string[], sides: readonly Vector[], piece: Piece): Exhibit[] =>
  sides.flatMap((values, k): Exhibit[] => {
    const order = bySize(sides, k);
    const bars = (free: boolean) => Float64Array.from(order, (i) => ((piece[i] === '?') === free ? values[i] : 0));
    const [labels, series] = [order.map((i) => names[i]), { fixed: bars(false), free: bars(true) }];
    return order.length > 0 ? [{ kind: 'bars', title: `The positive ${'GH'[k]}`, labels, series }] : [];
  });
