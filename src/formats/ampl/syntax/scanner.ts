import { Mistake, replacement, type Remark } from '../mistake.ts';
import type { Source, Span } from '../sources.ts';

export type TokenKind = 'word' | 'number' | 'string' | 'symbol' | 'end';

/** What a word processor or a PDF puts in place of AMPL's symbols. */
const LOOKALIKES = new Map(
  Object.entries({
    '-': '−–‐‑',
    '<=': '≤⩽≦',
    '>=': '≥⩾≧',
    '!=': '≠',
    '*': '×·⋅∗',
    '/': '÷∕',
    complements: '⊥⟂',
    in: '∈',
    Infinity: '∞',
    ';': '；',
    ':': '：',
    ',': '，',
    '(': '（',
    ')': '）',
  }).flatMap(([plain, marks]) => [...marks].map((mark) => [mark, plain] as const)),
);
const CLOSING_QUOTES = new Map(Object.entries({ "'": "'", '"': '"', '‘': '’‘', '’': '’', '“': '”“', '”': '”' }));
const SPACE = /[\s\u200b-\u200d\u2060\u00ad]/;
const END_OF_DOS_FILE = '\x1a';
const REST_OF_LINE = /[^\r\n]*/y;
const NUMBER = /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][-+−]?\d+)?/y;
const WORD = /s\.t\.|[\p{L}_][\p{L}\d_]*/uy;
const SYMBOL = /:=|\.\.|\*\*|<==>|==>|<==|[<>=!]=|=[<>]|<>|<<|>>|&&|\|\||[^]/uy;
const DATA_WORD = /[\p{L}\d_.+\-−–]+/uy;
const PLAIN_DATA_NUMBER = /-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?(?=[ \t\r\n,;])/y;
const DASH = /[−–]/;
const DATA_NUMBER = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?|Infinity)$/;

/** Reads one token at a time, and is that token. In data mode a sign is part of a number, and `a-1.x` is one word. */
export class Scanner {
  kind: TokenKind = 'end';
  /** A word or symbol in plain AMPL, and empty for other tokens. */
  text = '';
  value: number | string = '';
  start: number;
  end: number;
  previousEnd: number;
  startsLine = false;

  constructor(
    readonly source: Source,
    public inData: boolean,
    from = source.base,
    private readonly remark: (remark: Remark) => void = () => {},
  ) {
    this.start = this.end = this.previousEnd = from;
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** The token as a message names it. */
  get shown(): string {
    const { text, base } = this.source;
    if (this.kind === 'end') return 'the end of the file';
    return `"${text.slice(this.start - base, Math.min(this.end, this.start + 40) - base)}"`;
  }

  is(text: string): boolean {
    return this.text === text;
  }

  accept(text: string): boolean {
    if (this.text !== text) return false;
    this.next();
    return true;
  }

  /** The token after this one. */
  peek(): Scanner {
    const ahead = new Scanner(this.source, this.inData, this.end);
    ahead.next();
    return ahead;
  }

  next(): void {
    this.previousEnd = this.end;
    this.kind = 'symbol';
    this.text = '';
    this.skipSpace();
    const first = this.source.text[this.start - this.source.base];
    if (first === undefined) this.kind = 'end';
    else if (!(this.inData ? this.dataWord() : this.modelWord())) this.punctuation(first);
  }

  private match(pattern: RegExp): string | undefined {
    const { text, base } = this.source;
    pattern.lastIndex = this.start - base;
    if (!pattern.test(text)) return undefined;
    this.end = base + pattern.lastIndex;
    return text.slice(this.start - base, pattern.lastIndex);
  }

  private skipSpace(): void {
    const { text, base } = this.source;
    let at = this.end - base;
    this.startsLine = false;
    while (at < text.length) {
      const c = text[at];
      if (c === '\n' || c === '\r') this.startsLine = true;
      if (c === ' ' || c === '\t' || c === '\n' || c === '\r') at++;
      else if (c === '#') {
        REST_OF_LINE.lastIndex = at;
        REST_OF_LINE.test(text);
        at = REST_OF_LINE.lastIndex;
      } else if (c === '/' && text[at + 1] === '*') {
        const close = text.indexOf('*/', at + 2);
        this.start = this.end = base + text.length;
        if (close < 0)
          throw new Mistake({ start: base + at, end: base + at + 2 }, 'This comment is never closed by */.');
        at = close + 2;
      } else if (c === END_OF_DOS_FILE || ((c < ' ' || c > '~') && SPACE.test(c))) at++;
      else break;
    }
    this.start = this.end = base + at;
  }

  private modelWord(): boolean {
    const digits = this.match(NUMBER);
    if (digits) return this.found('number', Number(digits.replace('−', '-')));
    const word = this.match(WORD);
    return word !== undefined && this.found('word', word);
  }

  private dataWord(): boolean {
    const plain = this.match(PLAIN_DATA_NUMBER);
    if (plain) return this.found('number', +plain);
    const word = this.match(DATA_WORD);
    if (word === undefined) return false;
    const signed = DASH.test(word) ? word.replace(/[−–]/g, '-') : word;
    if (!DATA_NUMBER.test(signed)) return this.found(word === '.' ? 'symbol' : 'word', signed);
    const value = Number(signed);
    return this.found('number', Number.isNaN(value) ? Number(signed.replace(/d/i, 'e')) : value);
  }

  private punctuation(first: string): void {
    const closers = CLOSING_QUOTES.get(first);
    if (closers) return this.quoted(closers);
    const plain = LOOKALIKES.get(first);
    const symbol = this.match(SYMBOL) ?? first;
    this.found(plain && /\w/.test(plain) ? 'word' : 'symbol', plain ?? symbol);
    if (!plain) return;
    const fix = replacement(this.span, this.kind === 'word' ? ` ${plain} ` : plain, `Change to ${plain}`);
    this.remark({
      severity: 'note',
      span: this.span,
      message: `Read as ${plain}, which AMPL itself requires.`,
      fixes: [fix],
    });
  }

  private quoted(closers: string): void {
    const { text, base } = this.source;
    const from = this.start - base + 1;
    for (let at = from; at < text.length && text[at] !== '\n' && text[at] !== '\r'; at++) {
      this.end = base + at + 1;
      if (!closers.includes(text[at])) continue;
      if (text[++at] === closers) continue;
      this.found('string', text.slice(from, at - 1).replaceAll(closers + closers, closers));
      return;
    }
    this.end = Math.max(this.end, this.start + 1);
    throw new Mistake(this.span, 'This quotation is not closed on its line.');
  }

  private found(kind: TokenKind, value: number | string): true {
    this.kind = kind;
    this.value = value;
    this.text = kind !== 'string' && typeof value === 'string' ? value : '';
    return true;
  }
}
