import { BiactiveError, type FaultKind, type Place } from '../model/errors.ts';
import { counted } from './ampl/limits.ts';
import { Sources, type Span } from './ampl/sources.ts';
import type { SourceFile } from './source.ts';

/** The text with plain line ends, spaces and minus signs, whether it was decoded, pasted or passed to the library. */
export function plainFile({ name, text }: SourceFile): SourceFile {
  const unmarked = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const plain = unmarked.replace(/[\u00a0\u2009\u202f\u200b\ufeff]/g, ' ').replace(/[−–]/g, '-');
  return { name, text: plain.replaceAll('\x1a', '') };
}

export const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? '';

/** A piece of the user's text, cut to the length that a message can hold. */
export const cited = (text: string): string =>
  `"${text.slice(0, 40).replace(/\p{Cc}/gu, ' ')}${text.length > 40 ? '…' : ''}"`;

const DECIMAL = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?$/;

/** NaN unless the text is a decimal number or an infinity. `Number` alone would take "", "0x10" and more. */
export function parseNumber(text: string): number {
  if (!DECIMAL.test(text)) return /^[-+]?inf(inity)?$/i.test(text) ? (text[0] === '-' ? -Infinity : Infinity) : NaN;
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e')) : value;
}

/** A position in a file, and the complaints that can be made about it. */
export class Cursor implements Span {
  start = 0;
  end = 0;
  private readonly sources: Sources;

  constructor(readonly file: SourceFile) {
    this.sources = new Sources([file]);
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  place(at: Span = this): Partial<Place> {
    return this.sources.place(at);
  }

  fault(message: string, at: Span = this, kind: FaultKind = 'input'): BiactiveError {
    return new BiactiveError(kind, message, this.place(at));
  }

  /** `feature` is in the plural. */
  unsupported(feature: string, at: Span = this): BiactiveError {
    return this.fault(`${feature} are not supported.`, at, 'unsupported');
  }

  requireRoom(count: number, limit: number, what: string): void {
    if (count > limit)
      throw this.fault(`There are more than ${counted(limit)} ${what}, which is the limit.`, this, 'limit');
  }
}

/** Goes through a file line by line. */
export class Lines extends Cursor {
  line = '';
  private following = 0;

  next(): boolean {
    const { text } = this.file;
    if (this.following >= text.length) return false;
    const lineEnd = text.indexOf('\n', this.following);
    this.start = this.following;
    this.end = lineEnd < 0 ? text.length : lineEnd;
    this.following = this.end + 1;
    this.line = text.slice(this.start, this.end);
    return true;
  }

  /** Where a word of this line stands. */
  spanOf(word: string): Span {
    const found = [...this.line.slice(0, 1000).matchAll(/\S+/g)].find(([text]) => text === word);
    return found ? { start: this.start + found.index, end: this.start + found.index + word.length } : this.span;
  }

  number(word: string): number {
    const value = parseNumber(word);
    if (Number.isNaN(value)) throw this.fault(`Expected a number, but found ${cited(word)}.`, this.spanOf(word));
    return value;
  }

  finite(word: string): number {
    const value = this.number(word);
    if (!Number.isFinite(value)) throw this.fault(`${cited(word)} is too large to stand here.`, this.spanOf(word));
    return value;
  }
}
