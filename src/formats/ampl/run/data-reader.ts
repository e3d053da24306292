import { plural } from '../../../numerics/format.ts';
import { Mistake } from '../mistake.ts';
import type { Span } from '../sources.ts';
import { Scanner } from '../syntax/scanner.ts';
import type { DataStatement } from '../syntax/tree.ts';
import type { Entity, Model } from './model.ts';
import type { Member, Tuple } from './sets.ts';

/** Takes what a data statement gives. */
export interface DataSink {
  value(entity: Entity, tuple: Tuple, value: Member, at: Span): void;
  fallback(entity: Entity, value: Member, at: Span): void;
  /** Begins a set, and returns what takes its members. */
  set(entity: Entity, tuple: Tuple, at: Span): (member: Tuple, at: Span) => void;
}

/** Subscripts, with a gap for each `*`. */
type Template = readonly (Member | undefined)[];

const arityOf = ({ declaration }: Entity) => declaration.indexing?.dimension ?? 0;
const gapsOf = (template: Template) => template.filter((part) => part === undefined).length;
const allGaps = (length: number): Template => Array.from({ length });

function filledIn(template: Template, members: Tuple): Tuple {
  let next = 0;
  return template.length === members.length ? members : template.map((part) => part ?? members[next++]);
}

/** Reads one data statement. Line breaks mean nothing: the number of subscripts comes from the declaration. */
export class DataReader {
  private readonly token: Scanner;

  constructor(
    private readonly model: Model,
    statement: DataStatement,
    private readonly sink: DataSink,
  ) {
    this.token = new Scanner(model.program.sources.fileAt(statement.start), true, statement.start);
  }

  read(): void {
    const { token } = this;
    token.next();
    const isSet = token.is('set');
    token.next();
    if (isSet) return this.readSet();
    if (token.is(':') || token.is('default')) return this.readColumns();
    const { span } = token;
    const entity = this.entity('param');
    if (token.accept('default')) this.sink.fallback(entity, this.member('a default value'), span);
    this.readRecords(entity.name, arityOf(entity), '[]', (tuple) => this.readValue(entity, tuple));
  }

  private entity(kind: 'set' | 'param'): Entity {
    const { token, model } = this;
    const { text: name, span } = token;
    if (token.kind !== 'word') throw this.expected('a name');
    const entity = model.entities.get(name);
    if (!entity || (entity.declaration.kind === 'set') !== (kind === 'set')) {
      throw new Mistake(span, `${name} is not a ${kind === 'set' ? 'set' : 'parameter or variable'}.`);
    }
    if (entity.declaration.definition) {
      throw new Mistake(
        span,
        `${name} is computed in the model, so it takes no data. Declare it with "default" to allow both.`,
      );
    }
    token.next();
    return entity;
  }

  private expected(what: string): Mistake {
    return new Mistake(this.token.span, `Expected ${what}, but found ${this.token.shown}.`);
  }

  private skipCommas(): void {
    while (this.token.is(',')) this.token.next();
  }

  private get atMember(): boolean {
    this.skipCommas();
    return this.token.kind !== 'symbol' && this.token.kind !== 'end';
  }

  private member(what: string): Member {
    if (!this.atMember) throw this.expected(what);
    const { value } = this.token;
    this.token.next();
    return value;
  }

  private members(count: number, name: string): Tuple {
    const tuple: Member[] = [];
    while (tuple.length < count)
      tuple.push(this.member(this.atMember ? '' : `${plural(count, 'subscript')} for ${name}`));
    return tuple;
  }

  private readValue(entity: Entity, tuple: Tuple): void {
    const { token } = this;
    if (this.atMember) this.sink.value(entity, tuple, token.value, token.span);
    else if (!token.is('.'))
      throw this.expected(`a value for ${entity.name}${tuple.length > 0 ? `[${tuple.join()}]` : ''}`);
    token.next();
  }

  private template(closer: string, length: number, name: string): Template {
    const { token } = this;
    const { start } = token;
    const parts: (Member | undefined)[] = [];
    for (token.next(); this.skipCommas(), !token.accept(closer);) {
      if (token.accept('**')) parts.push(undefined, undefined);
      else parts.push(token.accept('*') ? undefined : this.member(`a subscript, * or "${closer}"`));
    }
    if (parts.length === length) return parts;
    throw new Mistake(
      { start, end: token.previousEnd },
      `${name} takes ${plural(length, 'subscript')}, but has ${parts.length} here.`,
    );
  }

  /** Lists, templates and two-way tables, in any order. `take` reads what follows the subscripts of an entry. */
  private readRecords(
    name: string,
    length: number,
    brackets: '[]' | '()',
    take: (tuple: Tuple, inTable: boolean) => void,
  ): void {
    const { token } = this;
    let template = allGaps(length);
    let gaps = length;
    let transposed = false;
    while ((this.skipCommas(), !token.is(';'))) {
      if (token.accept(':=') || token.accept('=')) continue;
      const marked =
        token.is('(') && token.peek().is('tr') && (length > 1 || brackets === '[]') && token.peek().peek().is(')');
      if (marked) {
        for (let k = 0; k < 3; k++) token.next();
        transposed = true;
      }
      if (token.accept(':') || marked) {
        if (gaps !== 2) throw new Mistake(token.span, `A table gives two subscripts, but ${name} needs ${gaps} here.`);
        this.readTable((row, column) => take(filledIn(template, transposed ? [column, row] : [row, column]), true));
      } else if (token.is(brackets[0])) {
        const given = this.template(brackets[1], length, name);
        if (brackets === '()' && gapsOf(given) === 0) take(filledIn(given, []), false);
        else [template, gaps, transposed] = [given, gapsOf(given), false];
      } else {
        take(filledIn(template, this.members(gaps, name)), false);
      }
    }
  }

  private readTable(take: (row: Member, column: Member) => void): void {
    const columns: Member[] = [];
    while (this.atMember) columns.push(this.member('a column'));
    if (columns.length === 0 || !this.token.accept(':=')) throw this.expected('the heads of the columns and ":="');
    while (this.atMember) {
      const row = this.member('a row');
      for (const column of columns) take(row, column);
    }
  }

  private readSet(): void {
    const { token } = this;
    const { span } = token;
    const entity = this.entity('set');
    const arity = arityOf(entity);
    if (arity > 0 && !token.is('[')) throw this.expected(`the subscripts of ${entity.name} in brackets`);
    const subscripts = arity > 0 ? this.template(']', arity, entity.name) : [];
    if (gapsOf(subscripts) > 0) throw new Mistake(span, 'The subscripts of a set cannot hold *.');
    if (token.peek().is('{'))
      throw new Mistake(token.peek().span, 'Data list the members without braces, as in "set I := 1 2 3;".');
    const add = this.sink.set(entity, filledIn(subscripts, []), span);
    let start = token.is(':=') ? token.peek().start : token.start;
    this.readRecords(entity.name, entity.declaration.dimension, '()', (member, inTable) => {
      if (inTable && !token.is('+') && !token.is('-')) throw this.expected('+ or -');
      const isMember = !inTable || token.is('+');
      if (inTable) token.next();
      if (isMember) add(member, { start: Math.min(start, token.previousEnd - 1), end: token.previousEnd });
      start = token.start;
    });
  }

  /** `param : a, b := ...`, and `param : S : a, b := ...`, whose subscripts are also the members of S. */
  private readColumns(): void {
    const { token, sink } = this;
    const fallback = token.accept('default') ? this.member('a default value') : undefined;
    if (!token.accept(':')) throw this.expected('":"');
    const { span } = token;
    const set = token.peek().is(':') ? this.entity('set') : undefined;
    if (set) token.next();
    const columns = [this.entity('param')];
    while (this.atMember) columns.push(this.entity('param'));
    if (!token.accept(':=')) throw this.expected('":="');
    const [{ name }] = columns;
    const arity = arityOf(columns[0]);
    if (
      columns.some((column) => arityOf(column) !== arity) ||
      (set && (set.declaration.dimension !== arity || arityOf(set) > 0))
    ) {
      throw new Mistake(span, 'The columns of one table must all take the same number of subscripts.');
    }
    if (fallback !== undefined) for (const column of columns) sink.fallback(column, fallback, span);
    const add = set && sink.set(set, [], span);
    let template = allGaps(arity);
    while ((this.skipCommas(), !token.is(';'))) {
      if (token.is('[')) template = this.template(']', arity, name);
      const { start } = token;
      const tuple = filledIn(template, this.members(gapsOf(template), name));
      add?.(tuple, { start, end: Math.max(start, token.previousEnd) });
      for (const column of columns) this.readValue(column, tuple);
    }
  }
}
