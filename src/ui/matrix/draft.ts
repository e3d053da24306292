import type { MatrixQuestion } from '../../model/questions/question.ts';

export type MatrixClass = MatrixQuestion['class'];
export type Grid = readonly (readonly number[])[];

/** A question's JSON as it stands, right or wrong, with whatever other keys it has. */
export type Draft = Readonly<Record<string, unknown>>;

interface Shape {
  readonly title: string;
  readonly formula: string;
  readonly matrices: readonly string[];
  readonly vector?: string;
  readonly symmetric?: boolean;
}

export const SHAPES: Readonly<Record<MatrixClass, Shape>> = {
  LCP: { title: 'Solve the LCP', formula: '0 \\le z \\perp Mz + q \\ge 0', matrices: ['M'], vector: 'q' },
  copositivity: {
    title: 'Is it copositive?',
    formula: 'x^\\top M x \\ge 0 \\text{ for all } x \\ge 0\\,?',
    matrices: ['M'],
    symmetric: true,
  },
  'standard QP': {
    title: 'Minimum on the simplex',
    formula: '\\min x^\\top Q x, \\quad e^\\top x = 1,\\ x \\ge 0',
    matrices: ['Q'],
    symmetric: true,
  },
  'box QP': {
    title: 'Minimum on the unit box',
    formula: '\\min \\tfrac12 x^\\top H x + f^\\top x, \\quad 0 \\le x \\le 1',
    matrices: ['H'],
    vector: 'f',
    symmetric: true,
  },
  EiCP: { title: 'Complementary eigenvalue', formula: '0 \\le x \\perp Ax - \\lambda Bx \\ge 0', matrices: ['A', 'B'] },
  SOCEiCP: {
    title: 'Eigenvalue on Lorentz cones',
    formula: 'K \\ni x \\perp \\lambda Bx - Ax \\in K',
    matrices: ['A', 'B'],
  },
  'copositive program': {
    title: 'Copositive program',
    formula: '\\max b^\\top y, \\quad C - \\textstyle\\sum_i y_i A_i \\text{ copositive}',
    matrices: ['C'],
    vector: 'b',
    symmetric: true,
  },
};

export const isMatrixClass = (name: unknown): name is MatrixClass =>
  typeof name === 'string' && Object.hasOwn(SHAPES, name);

export const isList = (value: unknown): value is readonly number[] =>
  Array.isArray(value) && value.every(Number.isFinite);

export const isGrid = (value: unknown): value is Grid =>
  Array.isArray(value) && value.length > 0 && value.every((row) => isList(row) && row.length === value.length);

export function draftIn(text: string): Draft | undefined {
  try {
    const data: unknown = JSON.parse(text);
    return data instanceof Object && !Array.isArray(data) ? (data as Draft) : undefined;
  } catch {
    return undefined;
  }
}

export const gridFrom = (order: number, entry: (i: number, j: number) => number): Grid =>
  Array.from({ length: order }, (_, i) => Array.from({ length: order }, (_, j) => entry(i, j)));

export const symmetrised = (grid: Grid): Grid =>
  gridFrom(grid.length, (i, j) =>
    grid[i][j] === grid[j][i] ? grid[i][j] : Number(((grid[i][j] + grid[j][i]) / 2).toPrecision(15)),
  );

/** Cut down, or filled out as the identity is. */
const sized = (grid: Grid, order: number): Grid => gridFrom(order, (i, j) => grid[i]?.[j] ?? (i === j ? 1 : 0));

export function withOrder(draft: Draft, asked: MatrixClass, order: number): Draft {
  const { matrices, vector } = SHAPES[asked];
  const changed: Record<string, unknown> = { ...draft };
  for (const name of matrices) if (isGrid(draft[name])) changed[name] = sized(draft[name], order);
  if (asked === 'copositive program')
    return {
      ...changed,
      A: Array.isArray(draft.A) ? draft.A.map((A: unknown) => (isGrid(A) ? sized(A, order) : A)) : draft.A,
    };
  const list = vector && draft[vector];
  if (vector && isList(list)) changed[vector] = Array.from({ length: order }, (_, i) => list[i] ?? 0);
  if (asked === 'SOCEiCP' && isList(draft.cones)) {
    const ends = draft.cones.map((_, k, all) => all.slice(0, k + 1).reduce((a, b) => a + b)).slice(0, -1);
    changed.cones = [...ends.filter((end) => end < order), order].map((end, k, all) => end - (all[k - 1] ?? 0));
  }
  return changed;
}

/** The same first matrix under another question. Nothing is dropped, so that going back restores the rest. */
export function withClass(draft: Draft, from: MatrixClass, to: MatrixClass): Draft {
  const [old, { matrices, vector }] = [SHAPES[from].matrices[0], SHAPES[to]];
  const first = draft[old];
  const order = Array.isArray(first) ? first.length : 1;
  const kept = Object.fromEntries(Object.entries(draft).filter(([key]) => !['class', old, matrices[0]].includes(key)));
  const moved: Draft = { class: to, [matrices[0]]: first, ...kept };
  return withOrder(
    vector && !isList(moved[vector]) ? { ...moved, [vector]: Array<number>(order).fill(-1) } : moved,
    to,
    order,
  );
}
