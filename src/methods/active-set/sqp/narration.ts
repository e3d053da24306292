import { vectorFrom } from '../../../numerics/dense/matrix.ts';
import { denseRow } from '../../../numerics/sparse.ts';
import { addScaled, norm2, type Vector } from '../../../numerics/vector.ts';
import type { Step } from '../../steps.ts';
import type { Polygon } from './polygon.ts';
import type { Linearisation, Rows } from './rows.ts';
import type { Subproblem, Vertex } from './subproblem.ts';

/** Larger subproblems go without a table, a path and a chart at each step. */
const DETAILED_ROWS = 40;

const SENTENCES = {
  blocked: 'We go downhill in the quadratic model until {row} blocks, and hold it from now on.',
  minimiser: 'We reach the minimiser of the quadratic model on the rows that are held.',
  extended: '{row} is at 0 here too, and joins the working set.',
  inequality: '{row} has the multiplier {multiplier}, so the model falls if we leave it: it is dropped.',
  'same piece': '{row} has the multiplier {multiplier}. It is dropped, and its partner keeps us on the same piece.',
  'new piece':
    'Both sides of a pair are 0, and {row} has the multiplier {multiplier}. It is dropped: the line turns the corner onto a new piece.',
  beta: 'The pair has turned its corner, so δ no longer needs to pull {row} towards 0: its β becomes 0.',
  degenerate: '{row} is at 0 and blocks the new direction at once. It is held instead, and the point stays.',
} as const;

export interface Pivot {
  readonly rule: keyof typeof SENTENCES;
  readonly row?: number;
  readonly multipliers?: Vector;
}

export function pathOf({ form }: Rows, { x }: Linearisation, corners: readonly Pick<Vertex, 's'>[]): Vector[] {
  return [x, ...corners.map(({ s }) => addScaled(x, 1, s))].map(form.restore);
}

export function pivotStep(subproblem: Subproblem, { rule, row, multipliers }: Pivot): Step {
  const { elastic, set, vertices, values, p, delta } = subproblem;
  const { rows, at, rho } = elastic;
  const reachesZero = rule === 'blocked' && row === rows.count;
  const step: Step = {
    kind: 'piece',
    phase: 'subproblem',
    say: reachesZero ? 'δ reaches 0: from here on the linearised constraints hold in full.' : SENTENCES[rule],
    values: {
      delta,
      rho,
      piece: vertices.length + 1,
      ...(row !== undefined && { row: rows.names[row], ...(multipliers && { multiplier: multipliers[row] }) }),
    },
  };
  if (rows.count > DETAILED_ROWS) return step;
  const lines = rows.names.map((name, i) =>
    set.held[i] ? [name, 0, 'held', multipliers && i < rows.count ? multipliers[i] : ''] : [name, values[i], '', ''],
  );
  return {
    ...step,
    path: pathOf(rows, at, [...vertices, { s: p }]),
    table: {
      columns: ['row', 'linearised value', 'working set', 'multiplier'],
      rows: lines,
      marked: row === undefined ? [] : [row],
    },
    guides: linearisedPairs(subproblem),
  };
}

/** In the plane, the L of each linearised pair, which slides into place as delta falls. */
function linearisedPairs({ elastic: { rows, at }, p, values }: Subproblem): Step['guides'] {
  if (at.x.length !== 2 || rows.form.restore(at.x).length !== 2) return undefined;
  return rows.form.pairs.flatMap(({ name }, i) => {
    const [g, h] = [rows.firstG + i, rows.firstH + i];
    const [a, b] = [denseRow(at.jacobian, g), denseRow(at.jacobian, h)];
    const area = a[0] * b[1] - a[1] * b[0];
    if (Math.abs(area) <= 1e-8 * norm2(a) * norm2(b)) return [];
    // One of these raises G by 1 and leaves H alone, and the other the reverse.
    const [alongG, alongH] = [Float64Array.of(b[1] / area, -b[0] / area), Float64Array.of(-a[1] / area, a[0] / area)];
    const toCorner = vectorFrom(2, (j) => p[j] - values[g] * alongG[j] - values[h] * alongH[j]);
    const corner = addScaled(at.x, 1, toCorner);
    const reach = 1 + norm2(toCorner) + Math.hypot(p[0], p[1]);
    const end = (arm: Vector) => addScaled(corner, reach / norm2(arm), arm);
    return [{ label: `${name}, linearised`, points: [end(alongG), corner, end(alongH)].map(rows.form.restore) }];
  });
}

export function meritCurves(rows: Rows, polygon: Polygon, share: number, gamma: number): Step['curves'] {
  if (rows.count > DETAILED_ROWS) return undefined;
  const x = vectorFrom(33, (k) => k / 32);
  const samples = Array.from(x, (at) => polygon.sample(at));
  const series = [
    { label: 'change of merit', y: Float64Array.from(samples, ({ change }) => change) },
    { label: 'promised', y: Float64Array.from(samples, ({ promised }) => promised) },
    { label: 'accepted below', y: Float64Array.from(samples, ({ promised }) => share * promised) },
  ];
  return { xLabel: 'share of the line', x, series, marked: gamma };
}
