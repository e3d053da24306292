import { postOrder, shifted } from '../../model/expression.ts';
import type { Bounded, Problem } from '../../model/problem.ts';
import { BOUND, SUFFIX } from './codes.ts';
import { layoutOf, type Row } from './layout.ts';
import { GraphWriter } from './write-graph.ts';
import { headerOf } from './write-header.ts';

/** The text .nl file, and the .col and .row files. The names are in its comments too, so it can travel alone. */
export function writeNl(problem: Problem): { nl: string; col: string; row: string } {
  const layout = layoutOf(problem);
  const { columns, rows, objective, definitions } = layout;
  const position = new Int32Array(columns.length);
  columns.forEach(({ index }, j) => (position[index] = j));
  const out: string[] = [];
  const graph = new GraphWriter(out, position);
  const segment = (heading: string, lines: readonly string[]) => [heading, ...lines].forEach((line) => out.push(line));
  const suffix = (kind: number, name: string, lines: string[]) =>
    lines.length > 0 && segment(`S${kind} ${lines.length} ${name}`, lines);

  suffix(
    0,
    SUFFIX.slack,
    rows.flatMap(({ slack }, i) => (slack === undefined ? [] : `${position[slack]} ${i + 1}`)),
  );
  suffix(
    1,
    SUFFIX.swapped,
    rows.flatMap(({ swapped }, i) => (swapped ? `${i} 1` : [])),
  );
  definitions.forEach(({ node }, k) => graph.define(node, columns.length + k));
  rows.forEach((row, i) =>
    graph.segment(`C${i}\t#${row.name}`, row.partner === undefined ? row.rest : shifted(row.rest, row.offset)),
  );
  if (objective)
    graph.segment(
      `O0 ${problem.objective?.sense === 'max' ? 1 : 0}\t#${objective.name}`,
      shifted(objective.rest, objective.offset),
    );
  const starts = columns.flatMap(({ start }, j) => (start === 0 ? [] : `${j} ${start}`));
  if (starts.length > 0) segment(`x${starts.length}`, starts);
  if (rows.length > 0)
    segment(
      'r',
      rows.map((row) => rowBounds(row, position)),
    );
  segment(
    'b',
    columns.map((column) => `${bounds(column)}\t#${column.name}`),
  );

  const jacobian = rows.map((row) => entriesOf(row, position));
  const gradient = objective ? entriesOf(objective, position) : [];
  const heights = new Array<number>(columns.length).fill(0);
  for (const entries of jacobian) for (const [j] of entries) heights[j]++;
  let nonzeros = 0;
  const totals = heights.map((height) => `${(nonzeros += height)}`);
  segment(`k${columns.length - 1}`, totals.slice(0, -1));
  const linear = (heading: string, entries: [number, number][]) =>
    entries.length > 0 &&
    segment(
      `${heading} ${entries.length}`,
      entries.map((entry) => entry.join(' ')),
    );
  jacobian.forEach((entries, i) => linear(`J${i}`, entries));
  linear('G0', gradient);

  const [col, row] = [columns, objective ? [...rows, objective] : rows].map((items) =>
    items.map(({ name }) => `${name}\n`).join(''),
  );
  return { nl: `${headerOf(layout, nonzeros, gradient.length)}\n${out.join('\n')}\n`, col, row };
}

function bounds({ lower, upper }: Bounded): string {
  if (lower === upper) return `${BOUND.equal} ${lower}`;
  if (lower === -Infinity) return upper === Infinity ? BOUND.free : `${BOUND.upper} ${upper}`;
  return upper === Infinity ? `${BOUND.lower} ${lower}` : `${BOUND.range} ${lower} ${upper}`;
}

function rowBounds({ lower, upper, offset, partner }: Row, position: Int32Array): string {
  if (partner === undefined) return bounds({ lower: lower - offset, upper: upper - offset });
  return `${BOUND.complement} ${(lower > -Infinity ? 1 : 0) + (upper < Infinity ? 2 : 0)} ${position[partner] + 1}`;
}

/** The linear terms, and a zero for each variable that the row holds only nonlinearly. */
function entriesOf({ linear, rest }: Row, position: Int32Array): [number, number][] {
  const entries = new Map(linear);
  for (const node of postOrder([rest]))
    if (node.op === 'variable' && !entries.has(node.index)) entries.set(node.index, 0);
  return Array.from(entries, ([j, value]): [number, number] => [position[j], value]).sort(([a], [b]) => a - b);
}
