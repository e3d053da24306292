import { cited, Lines } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { LARGEST_ORDER, zeros, type Table } from './table.ts';

const BANNER =
  /^%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|integer|pattern|complex)\s+(general|symmetric|skew-symmetric|hermitian)$/i;

export function readMatrixMarket(file: SourceFile): Table {
  const at = new Lines(file);
  while (at.next() && at.line.trim() === '');
  const [, layout, field, symmetry] = BANNER.exec(at.line.trim().toLowerCase()) ?? [];
  if (!layout) throw at.fault('Expected a line such as "%%MatrixMarket matrix coordinate real general".');
  if (field === 'complex') throw at.unsupported('Complex matrices');

  function nextWords(): string[] | undefined {
    while (at.next()) if (!/^\s*(%|$)/.test(at.line)) return at.line.trim().split(/\s+/);
  }
  function numbers(count: number): number[] {
    const words = nextWords();
    if (!words) throw at.fault('The file holds fewer entries than it promises. It may have been cut short.');
    if (words.length !== count)
      throw at.fault(`Expected ${count} on this line, but found ${words.length} numbers: ${cited(at.line)}.`);
    return words.map((word) => at.finite(word));
  }

  const [height, width, entries = 0] = numbers(layout === 'array' ? 2 : 3);
  if (![height - 1, width - 1, entries].every((size) => Number.isInteger(size) && size >= 0))
    throw at.fault('These cannot be the sizes of a matrix.');
  at.requireRoom(Math.max(height, width - 1), LARGEST_ORDER, 'rows or columns');
  const mirror = symmetry === 'general' ? 0 : symmetry === 'skew-symmetric' ? -1 : 1;
  if (mirror !== 0 && height !== width) throw at.fault(`A ${symmetry} matrix must be square.`);
  const rows = zeros(height, width);
  const isGiven = new Uint8Array(height * width);
  function put(i: number, j: number, value: number): void {
    if (rows[i]?.[j] === undefined) throw at.fault(`A ${height} × ${width} matrix has no entry (${i + 1}, ${j + 1}).`);
    if (isGiven[i * width + j])
      throw at.fault(`The entry (${i + 1}, ${j + 1}) is given twice${mirror === 0 ? '' : ', or in both triangles'}.`);
    [rows[i][j], isGiven[i * width + j]] = [value, 1];
    if (mirror !== 0 && i !== j) [rows[j][i], isGiven[j * width + i]] = [mirror * value, 1];
  }
  for (let k = 0; k < entries; k++) {
    const [i, j, value = 1] = numbers(field === 'pattern' ? 2 : 3);
    put(i - 1, j - 1, value);
  }
  for (let j = 0; layout === 'array' && j < width; j++) {
    for (let i = mirror === 0 ? 0 : mirror === 1 ? j : j + 1; i < height; i++) put(i, j, numbers(1)[0]);
  }
  if (nextWords()) throw at.fault('The file holds more entries than it promises.');
  return { rows, file: file.name, line: 1, labelled: { rows: true, columns: true } };
}
