import type { Place } from '../../model/errors.ts';
import type { SourceFile } from '../source.ts';

/** A stretch of text. Offsets run through all the files of a model, one after another. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A stretch of one file, by offsets into its own text. */
export interface FileRange extends Span {
  readonly file: string;
}

export interface Source extends SourceFile {
  /** The offset of its first character. */
  readonly base: number;
}

function lineStarts(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

function lastAtMost(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (sorted[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The files of a model, and the way from a span back to its file, line and text. */
export class Sources {
  readonly files: readonly Source[];
  private readonly lines = new Map<Source, number[]>();

  constructor(files: readonly SourceFile[]) {
    let next = 0;
    this.files = files.map(({ name, text }) => {
      const base = next;
      next += text.length + 1;
      return { name, text, base };
    });
  }

  fileAt(offset: number): Source {
    return this.files.findLast(({ base }) => base <= offset) ?? this.files[0];
  }

  range({ start, end }: Span): FileRange {
    const { name, base } = this.fileAt(start);
    return { file: name, start: start - base, end: end - base };
  }

  text({ start, end }: Span): string {
    const { text, base } = this.fileAt(start);
    return text.slice(start - base, end - base);
  }

  place(span: Span): Place {
    const source = this.fileAt(span.start);
    const starts = this.lines.get(source) ?? lineStarts(source.text);
    this.lines.set(source, starts);
    const { file, start, end } = this.range(span);
    const [first, last] = [lastAtMost(starts, start), lastAtMost(starts, end)];
    return {
      file,
      line: first + 1,
      column: start - starts[first] + 1,
      endLine: last + 1,
      endColumn: end - starts[last] + 1,
    };
  }
}
