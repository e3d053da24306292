import { LIMITS } from '../limits.ts';
import { insertion, Mistake, replacement, tooLarge, type Remark } from '../mistake.ts';
import type { Source, Sources, Span } from '../sources.ts';
import { misspelt, nearestWord } from '../spelling.ts';
import { Scanner } from './scanner.ts';
import type { Declaration, Dummy, Identifier, Reference, Statement } from './tree.ts';
import { RESERVED } from './vocabulary.ts';

/** The files of a model, parsed. A statement with a mistake is left out, and the rest is still read. */
export interface Program {
  readonly sources: Sources;
  readonly statements: Statement[];
  readonly declarations: Map<string, Declaration>;
  /** Every use of a declared name outside data statements, in the order of the text. */
  readonly references: Reference[];
  /** Every index, with its uses. */
  readonly dummies: Map<Dummy, Span[]>;
  readonly mistakes: Mistake[];
  readonly notes: Remark[];
  /** Every name that a declaration began to declare, even one with a mistake. */
  readonly names: Map<string, Identifier>;
  /** Uses of names that were not declared before them. Each is among `mistakes` in the end. */
  readonly unknown: { readonly id: Identifier; readonly statement: Statement }[];
  /** Statements that were passed over. */
  readonly skipped: Span[];
}

const MOST_MISTAKES = 100;
const MOST_NOTES = 200;
const BRACKETS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };

/** The state of parsing one file, and the steps that every part of the grammar takes. */
export class Parser {
  readonly token: Scanner;
  /** The indices in scope, innermost last. */
  scope: Dummy[] = [];
  slots = 0;
  depth = 0;
  /** The uses of names in this statement. */
  references: Reference[] = [];
  /** Whether `solve` has been met: what follows it is about the solution. */
  solved = false;

  constructor(
    readonly program: Program,
    source: Source,
    inData: boolean,
  ) {
    this.token = new Scanner(source, inData, source.base, (remark) => this.note(remark));
  }

  note(remark: Remark): void {
    if (this.program.notes.length < MOST_NOTES) this.program.notes.push(remark);
  }

  /** Records a mistake after which parsing goes on. */
  report(mistake: Mistake): void {
    if (!this.hasSeenEnough) this.program.mistakes.push(mistake);
  }

  get hasSeenEnough(): boolean {
    return this.program.mistakes.length + this.program.unknown.length >= MOST_MISTAKES;
  }

  from(start: number): Span {
    return { start, end: this.token.previousEnd };
  }

  deeper(): void {
    if (++this.depth <= LIMITS.nesting) return;
    throw tooLarge(this.token.span, `This is nested more than ${LIMITS.nesting} deep, which is the limit.`);
  }

  identifier(what: string): Identifier {
    const { token } = this;
    if (token.kind !== 'word') throw this.expected(what);
    if (RESERVED.has(token.text))
      throw new Mistake(token.span, `Expected ${what}, but "${token.text}" is a word of AMPL itself.`);
    const id = { name: token.text, ...token.span };
    token.next();
    return id;
  }

  expected(what: string): Mistake {
    return new Mistake(this.token.span, `Expected ${what}, but found ${this.token.shown}.`);
  }

  expect(text: string, what = `"${text}"`): void {
    if (!this.token.accept(text)) throw this.expected(what);
  }

  /** Takes the bracket that closes the one at `opened`. */
  close(bracket: string, opened: number): void {
    const { token } = this;
    if (token.accept(bracket)) return;
    const fix = Object.hasOwn(BRACKETS, token.text)
      ? replacement(token.span, bracket)
      : insertion(token.previousEnd, bracket);
    throw (
      this.missingOperator() ??
      new Mistake(
        { start: opened, end: opened + 1 },
        `This "${BRACKETS[bracket]}" is not closed: expected "${bracket}" before ${token.shown}.`,
        [fix],
      )
    );
  }

  /** Takes the semicolon. Where it is only missing at the end of a line, the statement still counts. */
  endStatement(alternatives: readonly string[] = []): void {
    const { token } = this;
    if (token.accept(';')) return;
    const meant =
      token.kind === 'word' && !/^[:{]$/.test(token.peek().text) ? meantWord(token.text, alternatives) : undefined;
    if (meant) throw misspelt(token.span, `Unexpected ${token.shown}.`, meant);
    if (token.kind === 'end' || (token.startsLine && token.kind === 'word')) {
      const last = { start: token.previousEnd - 1, end: token.previousEnd };
      this.report(
        new Mistake(last, 'A semicolon is missing at the end of this statement.', [
          insertion(last.end, ';', 'Add the semicolon'),
        ]),
      );
    } else if (Object.hasOwn(BRACKETS, token.text)) {
      throw new Mistake(token.span, `This ${token.shown} closes nothing.`, [replacement(token.span, '', 'Remove it')]);
    } else {
      throw this.missingOperator() ?? this.expected('";"');
    }
  }

  /** `2x`, `2 (x + y)` and the like. */
  missingOperator(): Mistake | undefined {
    const { token } = this;
    const exponent = '⁰¹²³⁴⁵⁶⁷⁸⁹'.indexOf(token.text || ' ');
    if (exponent >= 0)
      return new Mistake(token.span, `A power is written with ^, as in x^${exponent}.`, [
        replacement(token.span, `^${exponent}`),
      ]);
    const isFactor = token.is('(') || token.kind === 'number' || (token.kind === 'word' && this.knows(token.text));
    if (token.startsLine || !isFactor) return undefined;
    const fix = insertion(token.previousEnd, token.previousEnd < token.start ? ' *' : '*', 'Insert *');
    return new Mistake(
      token.span,
      `An operator is missing before ${token.shown}. A product is written with *, as in 2*x.`,
      [fix],
    );
  }

  dummyNamed(name: string): Dummy | undefined {
    return this.scope.findLast((dummy) => dummy.name === name);
  }

  private knows(name: string): boolean {
    return this.program.names.has(name) || this.dummyNamed(name) !== undefined || this.token.peek().is('(');
  }
}

function meantWord(word: string, alternatives: readonly string[]): string | undefined {
  if (alternatives.includes('complements') && /^(perp|compl?|_?perp_?)$/.test(word)) return 'complements';
  return word.length > 3 ? nearestWord(word, alternatives) : undefined;
}
