import type { Place } from '../../model/errors.ts';
import type { Span } from '../ampl/sources.ts';
import { cited, Cursor, Lines } from '../reading.ts';
import type { SourceFile } from '../source.ts';

/** The body of an .nl file is a row of records, in text or in binary. */
export interface Input extends Cursor {
  /** Begins a record with the character that says what it is. Empty at the end of the file. */
  key(): string;
  /** Begins a record of numbers alone. */
  record(): void;
  integer(bytes?: 2 | 4): number;
  real(): number;
  word(): string;
  /** Writers of text can put a name here. */
  readonly comment: string | undefined;
}

const CUT_SHORT = 'The file ends too early. It may have been cut short.';

export class TextInput extends Lines implements Input {
  private rest = '';

  get comment(): string | undefined {
    const mark = this.line.indexOf('#');
    return mark < 0 ? undefined : this.line.slice(mark + 1).trim() || undefined;
  }

  private advance(): boolean {
    while (this.next()) {
      const mark = this.line.indexOf('#');
      this.rest = (mark < 0 ? this.line : this.line.slice(0, mark)).trim();
      if (this.rest !== '') return true;
    }
    return false;
  }

  key(): string {
    if (!this.advance()) return '';
    const [key] = this.rest;
    this.rest = this.rest.slice(key.length).trimStart();
    return key;
  }

  record(): void {
    if (!this.advance()) throw this.fault(CUT_SHORT);
  }

  word(): string {
    const { rest } = this;
    if (rest === '') throw this.fault('This line ends too early.');
    const space = rest.search(/\s/);
    this.rest = space < 0 ? '' : rest.slice(space).trimStart();
    return space < 0 ? rest : rest.slice(0, space);
  }

  integer(): number {
    const word = this.word();
    if (!/^-?\d{1,15}$/.test(word))
      throw this.fault(`Expected a whole number, but found ${cited(word)}.`, this.spanOf(word));
    return Number(word);
  }

  real(): number {
    return this.number(this.word());
  }

  /** The numbers on the next line, which is one of the header's. */
  counts(least: number): number[] {
    this.record();
    const counts: number[] = [];
    while (counts.length < least || this.rest !== '') counts.push(this.integer());
    if (counts.some((count) => count < 0)) throw this.fault('A count cannot be negative.');
    return counts;
  }
}

/** Its text holds one byte in each character. */
export class BinaryInput extends Cursor implements Input {
  readonly comment = undefined;
  private readonly bytes: DataView;

  constructor(
    file: SourceFile,
    from: number,
    private readonly littleEndian: boolean,
  ) {
    super(file);
    const bytes = new Uint8Array(file.text.length);
    for (let k = 0; k < bytes.length; k++) bytes[k] = file.text.charCodeAt(k);
    this.bytes = new DataView(bytes.buffer);
    this.end = from;
  }

  /** It has no lines to speak of, so the column counts bytes. */
  override place({ start }: Span = this): Partial<Place> {
    return { file: this.file.name, line: 1, column: start + 1 };
  }

  private take(length: number): number {
    if (length < 0 || this.end + length > this.bytes.byteLength) throw this.fault(CUT_SHORT);
    this.start = this.end;
    this.end += length;
    return this.start;
  }

  key(): string {
    return this.end < this.bytes.byteLength ? this.file.text[this.take(1)] : '';
  }

  record(): void {}

  integer(bytes = 4): number {
    return this.bytes[bytes === 4 ? 'getInt32' : 'getInt16'](this.take(bytes), this.littleEndian);
  }

  real(): number {
    const value = this.bytes.getFloat64(this.take(8), this.littleEndian);
    if (Number.isNaN(value)) throw this.fault('Expected a number, but found NaN.');
    return value;
  }

  word(): string {
    return this.file.text.slice(this.take(this.integer()), this.end);
  }
}

/** A whole number from 0 to `count - 1`. */
export function readIndex(input: Input, count: number, what: string): number {
  const index = input.integer();
  if (index < 0 || index >= count) throw input.fault(`There is no ${what} ${index}: the header promises ${count}.`);
  return index;
}

export function readFinite(input: Input): number {
  const value = input.real();
  if (!Number.isFinite(value)) throw input.fault('An infinite number cannot stand here.');
  return value;
}
