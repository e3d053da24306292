import { plural } from '../../numerics/format.ts';
import { cited, Cursor } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { cellsOf, SPACES, type CellRow } from './cells.ts';
import { isLabel, withoutLabels } from './labels.ts';
import { decimalMark, isNumeral, valueOf } from './numerals.ts';
import { LARGEST_ORDER, type Table } from './table.ts';

/** Rows with numbers, and the row of words above them. */
interface Block {
  readonly heading?: CellRow;
  readonly rows: CellRow[];
  readonly afterGap: Set<CellRow>;
}

const widthOf = ({ cells }: CellRow): number => cells.filter(isNumeral).length;

/** CSV, TSV, a paste from a spreadsheet, or numbers between spaces. Words between the rows part one table from the next. */
export function readDelimited(file: SourceFile): Table[] {
  const at = new Cursor(file);
  const { rows, delimiter } = cellsOf(at);
  const blocks = blocksOf(at, rows, delimiter);
  const mark = decimalMark(
    at,
    blocks.flatMap((block) => block.rows),
    delimiter,
  );
  return blocks.map((block) => tableOf(at, block, (cell) => valueOf(cell, mark)));
}

/** A row without numbers, or a title such as "Costs in 2024" that the delimiter has cut up. */
function isHeading(filled: readonly string[], delimiter: string): boolean {
  const numerals = filled.filter(isNumeral).length;
  return numerals === 0 || (filled.slice(0, 2).every(isLabel) && (numerals === 1 || delimiter === SPACES));
}

function blocksOf(at: Cursor, rows: readonly CellRow[], delimiter: string): Block[] {
  const blocks: Block[] = [];
  let [heading, block]: [CellRow?, Block?] = [];
  let isAfterGap = false;
  for (const row of rows) {
    const filled = row.cells.filter(Boolean);
    if (/^Columns? \d+( through \d+)?$|^[\d.]+e[-+]\d+ \*$/.test(filled.join(' ')))
      throw at.fault("MATLAB's display splits, scales and rounds a matrix. Paste what mat2str(M) prints instead.", row);
    if (filled.length > 0 && isHeading(filled, delimiter)) [heading, block] = [row, undefined];
    else if (filled.length > 0) {
      const last = block?.rows.at(-1);
      if (!block || (last && isAfterGap && block.rows.length > 1 && widthOf(row) !== widthOf(last))) {
        blocks.push((block = { heading, rows: [], afterGap: new Set() }));
        heading = undefined;
      }
      if (isAfterGap || /^q\s*=?$/i.test(filled[0])) block.afterGap.add(row);
      at.requireRoom(Math.max(block.rows.push(row), row.cells.length), 2 * LARGEST_ORDER, 'rows or columns');
    }
    isAfterGap = filled.length === 0;
  }
  return blocks;
}

/** Some programs write the size of a matrix on the line before it. */
function statesSize([first, ...rest]: readonly CellRow[]): boolean {
  const sizes = first.cells.filter(Boolean).map(Number);
  const width = rest.length > 0 ? widthOf(rest[0]) : 0;
  return sizes.length <= 2 && sizes.length < width && sizes[0] === rest.length && sizes.at(-1) === width;
}

function tableOf(at: Cursor, block: Block, parse: (cell: string) => number): Table {
  const given = statesSize(block.rows) ? block.rows.slice(1) : block.rows;
  const { rows, columns, labelled } = withoutLabels(at, given, block.heading);
  const values = rows.map((row) =>
    columns.map((j) => {
      const cell = row.cells[j];
      if (cell === undefined)
        throw at.fault(`This row has ${plural(widthOf(row), 'number')}, but another has ${columns.length}.`, row);
      if (cell === '') throw at.fault(`Cell ${j + 1} of this row is empty. Write 0 if it is zero.`, row);
      const value = isNumeral(cell) ? parse(cell) : NaN;
      if (!Number.isFinite(value))
        throw at.fault(`Cell ${j + 1} of this row is ${cited(cell)}, which is not a finite number.`, row);
      return value;
    }),
  );
  return {
    rows: values,
    file: at.file.name,
    line: at.place(rows[0]).line ?? 1,
    name: /^(\p{L})\s*[=:]?$/u.exec(block.heading?.cells.join('') ?? '')?.[1],
    breaks: rows.flatMap((row, i) => (i > 0 && block.afterGap.has(row) ? [i] : [])),
    labelled,
  };
}
