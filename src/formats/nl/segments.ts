import { sum, variable, type Expression } from '../../model/expression.ts';
import type { Bounded, Sense } from '../../model/problem.ts';
import { cited } from '../reading.ts';
import { BOUND, SUFFIX } from './codes.ts';
import { readExpression } from './expression.ts';
import type { Header } from './header.ts';
import { readFinite, readIndex, type Input } from './input.ts';

export interface Body {
  nonlinear?: Expression;
  readonly columns: number[];
  readonly weights: number[];
  name?: string;
  sense?: Sense;
}

export interface Limits extends Bounded {
  readonly name?: string;
  /** For a row, the variable that it complements, and which of that variable's bounds count. */
  readonly partner?: { readonly index: number; readonly lower: boolean; readonly upper: boolean };
}

const SUFFIX_OWNERS = ['variable', 'row', 'objective', 'problem'] as const;
const REAL_SUFFIX = 4;

/** What the segments of an .nl file say, as it stands there. */
export class Segments {
  readonly rows = new Map<number, Body>();
  readonly objectives = new Map<number, Body>();
  readonly starts = new Map<number, number>();
  rowLimits: Limits[] = [];
  variableLimits: Limits[] = [];
  private readonly suffixes = new Map<string, Map<number, number>>();
  private readonly definitions = new Map<number, Expression>();
  private numbered?: (Expression | undefined)[];
  private nonzeros = 0;

  constructor(
    readonly header: Header,
    readonly input: Input,
  ) {
    for (let key = input.key(); key !== ''; key = input.key()) this.read(key);
    const missing = [
      this.variableLimits.length < header.variables && 'the bounds of its variables',
      this.rowLimits.length < header.rows && 'the bounds of its rows',
      this.nonzeros < header.nonzeros && 'some of its linear terms',
    ].find(Boolean);
    if (missing) throw input.fault(`The file lacks ${missing}. It may have been cut short.`);
  }

  suffix(owner: 'variable' | 'row', name: string): ReadonlyMap<number, number> {
    return this.suffixes.get(`${owner}.${name}`) ?? new Map();
  }

  /** The variables of the problem, by their numbers in the file. A slack of our own has none. */
  get nodes(): readonly (Expression | undefined)[] {
    if (this.numbered) return this.numbered;
    const slacks = this.suffix('variable', SUFFIX.slack);
    let count = 0;
    this.numbered = Array.from({ length: this.header.variables }, (_, j) =>
      slacks.has(j) ? undefined : variable(count++),
    );
    return this.numbered;
  }

  private read(key: string): void {
    const { input, header } = this;
    if (key === 'C' || key === 'O') this.readNonlinear(key);
    else if (key === 'J' || key === 'G') this.readLinear(this.bodyOf(key === 'J'));
    else if (key === 'V') this.readDefinition();
    else if (key === 'S') this.readSuffix();
    else if (key === 'r') this.rowLimits = Array.from({ length: header.rows }, () => this.readLimits(true));
    else if (key === 'b') this.variableLimits = Array.from({ length: header.variables }, () => this.readLimits(false));
    else if (key === 'x') this.each(input.integer(), () => this.starts.set(this.readColumn(), readFinite(input)));
    else if (key === 'd') this.each(input.integer(), () => [input.integer(), input.real()]);
    else if (key === 'k') this.each(input.integer(), () => input.integer());
    else if (key === 'F' || key === 'L')
      throw input.unsupported(key === 'F' ? 'Imported functions' : 'Logical constraints');
    else throw input.fault(`No segment begins with ${cited(key)}.`);
  }

  private each(count: number, read: () => unknown): void {
    for (let k = 0; k < count; k++) {
      this.input.record();
      read();
    }
  }

  private readColumn(): number {
    return readIndex(this.input, this.header.variables, 'variable');
  }

  private readonly readVariable = (): Expression => {
    const index = readIndex(this.input, this.header.variables + this.header.definitions, 'variable');
    const node = this.nodes[index] ?? this.definitions.get(index);
    if (!node) throw this.input.fault(`The variable ${index} is used before it is defined.`);
    return node;
  };

  private bodyOf(isRow: boolean): Body {
    const { input, header } = this;
    const bodies = isRow ? this.rows : this.objectives;
    const index = isRow ? readIndex(input, header.rows, 'row') : readIndex(input, header.objectives, 'objective');
    const body = bodies.get(index) ?? { columns: [], weights: [] };
    bodies.set(index, body);
    return body;
  }

  private readNonlinear(key: 'C' | 'O'): void {
    const body = this.bodyOf(key === 'C');
    if (body.nonlinear) throw this.input.fault('This segment is given twice.');
    if (key === 'O') body.sense = this.input.integer() === 0 ? 'min' : 'max';
    body.name = this.input.comment;
    body.nonlinear = readExpression(this.input, this.readVariable);
  }

  private readLinear({ columns, weights }: Body): void {
    if (columns.length > 0) throw this.input.fault('This segment is given twice.');
    this.each(this.input.integer(), () => [columns.push(this.readColumn()), weights.push(readFinite(this.input))]);
    this.nonzeros += columns.length;
  }

  private readDefinition(): void {
    const { input, header } = this;
    const index = readIndex(input, header.variables + header.definitions, 'variable');
    if (index < header.variables || this.definitions.has(index))
      throw input.fault(`The variable ${index} exists already.`);
    const [count] = [input.integer(), input.integer()];
    const terms: Expression[] = [];
    const weights: number[] = [];
    this.each(count, () => [terms.push(this.readVariable()), weights.push(readFinite(input))]);
    this.definitions.set(index, sum([...terms, readExpression(input, this.readVariable)], [...weights, 1]));
  }

  private readSuffix(): void {
    const { input, header } = this;
    const [kind, count, name] = [input.integer(), input.integer(), input.word()];
    if (name === SUFFIX.slack && this.numbered)
      throw input.fault(`The suffix ${name} must come before any expression.`);
    const owner = SUFFIX_OWNERS[kind & 3];
    const size = { variable: header.variables, row: header.rows, objective: header.objectives, problem: 1 }[owner];
    const values = new Map<number, number>();
    this.each(count, () =>
      values.set(readIndex(input, size, owner), kind & REAL_SUFFIX ? input.real() : input.integer()),
    );
    this.suffixes.set(`${owner}.${name}`, values);
  }

  private readLimits(isRow: boolean): Limits {
    const { input } = this;
    const key = input.key();
    const name = input.comment;
    if (isRow && key === BOUND.complement) {
      const [finite, index] = [input.integer(), input.integer() - 1];
      if (index < 0 || index >= this.header.variables)
        throw input.fault(`There is no variable ${index + 1} to complement.`);
      return {
        name,
        lower: -Infinity,
        upper: Infinity,
        partner: { index, lower: (finite & 1) > 0, upper: (finite & 2) > 0 },
      };
    }
    if (!/^[0-4]$/.test(key))
      throw input.fault(`Expected a line of bounds, but found ${key === '' ? 'the end of the file' : cited(key)}.`);
    const lower = key === BOUND.upper || key === BOUND.free ? -Infinity : input.real();
    const upper = key === BOUND.lower || key === BOUND.free ? Infinity : key === BOUND.equal ? lower : input.real();
    if (lower === Infinity || upper === -Infinity) throw input.fault('Nothing can meet this infinite bound.');
    return { name, lower, upper };
  }
}
