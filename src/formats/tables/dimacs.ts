import { cited, Lines } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { LARGEST_ORDER, zeros, type Table } from './table.ts';

/** `p edge VERTICES EDGES`, then `e U V` for each edge. */
export function readDimacs(file: SourceFile): Table {
  const at = new Lines(file);
  let rows: number[][] | undefined;
  let [promised, lines, edges] = [0, 0, 0];
  function whole(word: string, least: number, most: number): number {
    const value = at.number(word);
    if (Number.isInteger(value) && least <= value && value <= most) return value;
    throw at.fault(
      `Expected a whole number from ${least}${most < Infinity ? ` to ${most}` : ''}, but found ${cited(word)}.`,
      at.spanOf(word),
    );
  }
  while (at.next()) {
    const [kind, ...words] = at.line.trim().split(/\s+/);
    if (kind === '' || kind.startsWith('c')) continue;
    if (kind === 'n' || (kind === 'e' && words.length === 3)) throw at.unsupported('Weighted graphs');
    if (kind === 'p' && !rows && words.length === 3) {
      if (!/^(edges?|col|clq)$/i.test(words[0])) throw at.unsupported(`DIMACS problems of the type ${cited(words[0])}`);
      const order = whole(words[1], 1, Infinity);
      at.requireRoom(order, LARGEST_ORDER, 'vertices');
      [rows, promised] = [zeros(order, order), whole(words[2], 0, Infinity)];
    } else if (kind === 'e' && rows && words.length === 2) {
      const [u, v] = [whole(words[0], 1, rows.length) - 1, whole(words[1], 1, rows.length) - 1];
      if (u === v) throw at.unsupported('Graphs with loops');
      lines++;
      edges += 1 - rows[u][v];
      rows[u][v] = rows[v][u] = 1;
    } else
      throw at.fault(`Expected ${rows ? '"e" and two vertices' : '"p edge", the number of vertices and of edges'}.`);
  }
  if (!rows) throw at.fault('The line "p edge" is missing.');
  // Published files count an edge once or twice, and list it once or twice.
  if (![lines, edges, 2 * edges].includes(promised))
    throw at.fault(`The line "p" promises ${promised} edges, but the file lists ${edges}. It may have been cut short.`);
  return { rows, file: file.name, line: 1, isGraph: true };
}
