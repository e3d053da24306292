import type { BiactiveError } from '../../model/errors.ts';
import { cited, Cursor } from '../reading.ts';

const SPACE = /\s*/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/y;
const NAME = /[^\s\d./\\:<>=≤≥+*^[\]-][^\s\\:<>=≤≥+*^[\]-]*(?:\[[^\s[\]^*]{1,255}\][^\s\\:<>=≤≥+*^[\]-]*)?/y;
const SYMBOL = /<?->|[<>=]=|=[<>]|[^]/y;

const SPELLINGS = {
  min: 'minimi[sz]e|minimum|min',
  max: 'maximi[sz]e|maximum|max',
  rows: 'subject[ \\t]+to|such[ \\t]+that|s\\.t\\.|st\\.?|lazy[ \\t]+constraints',
  bounds: 'bounds?',
  'General constraints': 'general[ \\t]+constr(?:aint)?s?|gencons',
  integers: 'generals?|gen|integers?',
  binaries: 'binary|binaries|bin',
  'Semi-continuous variables': 'semi-continuous|semis?',
  'User cuts': 'user[ \\t]+cuts',
  'Piecewise-linear functions': 'pwl(?:obj)?',
  Scenarios: 'scenario',
  sos: 'sos',
  end: 'end',
};

export type Section = keyof typeof SPELLINGS;

const SECTIONS = Object.keys(SPELLINGS) as Section[];
// Before a colon, a comparison or "free", such a word is a name.
const HEADING = new RegExp(
  `(?:${Object.values(SPELLINGS)
    .map((words) => `(${words})`)
    .join('|')})(?![^\\s\\\\])(?![ \\t]*(?:[:<>=]|free\\b))`,
  'iy',
);

export type Comparison = '<=' | '>=' | '=';

const COMPARISONS = new Map<string, Comparison>([
  ...['<', '<=', '=<', '≤'].map((symbol) => [symbol, '<='] as const),
  ...['>', '>=', '=>', '≥'].map((symbol) => [symbol, '>='] as const),
  ...['=', '=='].map((symbol) => [symbol, '='] as const),
]);

/** Reads one token of an LP file at a time, and is that token. */
export class Tokens extends Cursor {
  kind: 'name' | 'number' | 'symbol' | 'end' = 'end';
  text = '';
  startsLine = true;
  /** The section that would begin here, unless a name must stand in this place. */
  heading?: Section;
  private headingEnd = 0;

  next(): void {
    const { text } = this.file;
    this.startsLine = this.end === 0;
    for (this.start = this.end; ;) {
      if (text[this.start] === ' ') this.start++;
      if (text.charCodeAt(this.start) > 32 && text[this.start] !== '\\' && text.charCodeAt(this.start) < 127) break;
      this.match(SPACE);
      this.startsLine ||= this.text.includes('\n');
      this.start = this.end;
      if (text[this.start] !== '\\') break;
      this.start = text.indexOf('\n', this.start) + 1 || text.length;
      this.startsLine = true;
    }
    this.kind = this.match(NUMBER) ? 'number' : this.match(NAME) ? 'name' : this.match(SYMBOL) ? 'symbol' : 'end';
    if (this.kind === 'end') [this.text, this.end] = ['', this.start];
    HEADING.lastIndex = this.start;
    const found = this.startsLine && this.kind === 'name' ? HEADING.exec(text) : null;
    this.heading = found ? SECTIONS[found.findLastIndex(Boolean) - 1] : undefined;
    this.headingEnd = HEADING.lastIndex;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.file.text)) return false;
    this.end = pattern.lastIndex;
    this.text = this.file.text.slice(this.start, this.end);
    return true;
  }

  get inSection(): boolean {
    return this.kind !== 'end' && !this.heading;
  }

  get comparison(): Comparison | undefined {
    return this.kind === 'symbol' ? COMPARISONS.get(this.text) : undefined;
  }

  /** Whether the text after this token matches a sticky pattern. */
  isBefore(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.file.text);
  }

  skipHeading(): void {
    this.end = this.headingEnd;
    this.next();
  }

  accept(symbol: string): boolean {
    if (this.text !== symbol) return false;
    this.next();
    return true;
  }

  take(kind: 'name' | 'number', what: string): string {
    const { text } = this;
    if (this.kind !== kind) throw this.expected(what);
    this.next();
    return text;
  }

  /** The product of the signs that stand here, or 0 if there is none. */
  sign(): number {
    let sign = 0;
    for (; this.text === '+' || this.text === '-'; this.next()) sign = (sign || 1) * (this.text === '-' ? -1 : 1);
    return sign;
  }

  expected(what: string): BiactiveError {
    return this.fault(`Expected ${what}, but found ${this.kind === 'end' ? 'the end of the file' : cited(this.text)}.`);
  }
}
