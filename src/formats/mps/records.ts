import { Lines } from '../reading.ts';
import type { SourceFile } from '../source.ts';

/** Where the six fields of the fixed format begin and end, counted from 0. */
export const FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 36],
  [39, 47],
  [49, 61],
] as const;

const FITS_FIELDS = /^ .{2} .{8} {2}.{8} {2}(?:.{12} {3}(?:.{8} {2}.{12}\s*$|\$)|\$)|^ .{2} .{8} {2}\$/;

/** The lines of an MPS file that say something, as words. In the fixed format a word may hold spaces. */
export class Records extends Lines {
  words: string[] = [];

  constructor(
    file: SourceFile,
    private readonly fixed: boolean,
  ) {
    super(file);
  }

  get isIndented(): boolean {
    return /^\s/.test(this.line);
  }

  override next(): boolean {
    while (super.next()) {
      const line = this.line.trim();
      if (line === '' || this.line[0] === '*') continue;
      const words = this.fixed && FITS_FIELDS.test(this.line.padEnd(61)) ? this.fields() : line.split(/\s+/);
      const comment = words.findIndex((word) => word === '$' || word.startsWith('$ '));
      this.words = comment < 0 ? words : words.slice(0, comment);
      if (this.words.length > 0) return true;
    }
    return false;
  }

  private fields(): string[] {
    const fields = FIELDS.map(([from, to]) => this.line.slice(from, to).trim());
    return fields.map((field, k) => (k % 2 === 0 && field[0] === '$' ? '$' : field)).filter(Boolean);
  }

  requireWords(least: number, most: number, shape: string): string[] {
    if (this.words.length < least || this.words.length > most) throw this.fault(`This line must hold ${shape}.`);
    return this.words;
  }
}
