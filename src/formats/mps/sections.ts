import { asBound, Draft, DraftRow, type Column } from '../draft.ts';
import { cited } from '../reading.ts';
import type { Records } from './records.ts';

interface Row {
  readonly type: string;
  readonly draft: DraftRow;
  rhs?: number;
  range?: number;
}

const BOUNDS_WITH_VALUE = ['UP', 'LO', 'FX', 'LI', 'UI'];
const BOUNDS_WITHOUT = ['FR', 'MI', 'PL', 'BV'];

/** Takes in the lines of the sections of an MPS file, one method a section. */
export class Sections {
  readonly draft: Draft;
  objectiveName?: string;
  private readonly rows = new Map<string, Row>();
  private readonly vectorNames = new Map<string, string>();
  /** The columns whose lower bound, or any bound, the file has given. */
  private readonly given = { lower: new Set<Column>(), any: new Set<Column>() };
  private current?: Column;
  private inIntegers = false;
  private members?: number[];

  constructor(private readonly at: Records) {
    this.draft = new Draft(at);
  }

  rowNamed(name: string): Row {
    const row = this.rows.get(name);
    if (!row) throw this.at.fault(`ROWS has no row ${cited(name)}.`, this.at.spanOf(name));
    return row;
  }

  columnNamed(name: string): Column {
    const column = this.draft.columns.get(name);
    if (!column) throw this.at.fault(`COLUMNS has no column ${cited(name)}.`, this.at.spanOf(name));
    return column;
  }

  sense(word: string): void {
    if (!/^m(in|ax)(imi[sz]e)?$/i.test(word)) throw this.at.fault(`Expected MIN or MAX, but found ${cited(word)}.`);
    this.draft.sense = /^max/i.test(word) ? 'max' : 'min';
  }

  row(): void {
    const [letter, name] = this.at.requireWords(2, 2, 'the type of a row and its name');
    const type = letter.toUpperCase();
    if (!/^[NLGE]$/.test(type)) throw this.at.fault(`A row has the type N, L, G or E, not ${cited(letter)}.`);
    if (this.rows.has(name)) throw this.at.fault(`The row ${cited(name)} is declared twice.`);
    const draft = new DraftRow(name);
    this.rows.set(name, { type, draft });
    if (type === 'N' && (this.objectiveName ??= name) === name) this.draft.objective = draft;
    else this.draft.addRow(draft);
    this.bound(this.rowNamed(name));
  }

  column(): void {
    const { at, draft } = this;
    if (
      at.words.length > 2 &&
      /^'?MARKER'?$/i.test(at.words[at.words.length - 2]) &&
      /[A-Z]{6}/i.test(at.words[at.words.length - 1])
    )
      return this.marker();
    const words = at.requireWords(this.current ? 2 : 3, 5, 'a column, then one or two rows, each with a number');
    if (words.length % 2 === 1 && words[0] !== this.current?.name) {
      if (draft.columns.has(words[0]))
        throw at.fault(`The lines of the column ${cited(words[0])} must stand together.`);
      this.current = draft.column(words[0]);
      this.current.integer = this.inIntegers;
      this.members?.push(this.current.index);
    }
    const column = this.current ?? this.columnNamed(words[0]);
    for (let k = words.length % 2; k < words.length; k += 2) {
      const row = this.rowNamed(words[k]).draft;
      if (row.terms.at(-1) === column.node)
        throw at.fault(`${cited(column.name)} has two entries in the row ${cited(words[k])}.`);
      row.add(at.finite(words[k + 1]), column);
    }
  }

  private marker(): void {
    const { words } = this.at;
    const kind = words[words.length - 1].replaceAll("'", '').toUpperCase();
    if (kind === 'INTORG' || kind === 'INTEND') this.inIntegers = kind === 'INTORG';
    else if (kind === 'SOSEND') this.members = undefined;
    else if (kind === 'SOSORG') this.openSet(words.length > 3 ? words[0] : 'S1', words.at(-3));
    else throw this.at.unsupported(`Markers of the type ${cited(kind)}`);
  }

  /** A line of RHS or RANGES. */
  side(field: 'rhs' | 'range'): void {
    const { at } = this;
    const words = at.requireWords(2, 5, 'a name, then one or two rows, each with a number');
    if (words.length % 2 === 1) this.requireOneVector(field === 'rhs' ? 'RHS' : 'RANGES', words[0]);
    for (let k = words.length % 2; k < words.length; k += 2) {
      const row = this.rowNamed(words[k]);
      if (row[field] !== undefined) throw at.fault(`The row ${cited(words[k])} is given a value twice.`);
      row[field] = row.type === 'N' ? at.finite(words[k + 1]) : asBound(at.number(words[k + 1]));
      this.bound(row);
    }
  }

  private bound({ type, draft, rhs = 0, range }: Row): void {
    const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity));
    const isUpper = type === 'L' || (type === 'E' && range !== undefined && range < 0);
    const other = width === Infinity ? (isUpper ? -width : width) : isUpper ? rhs - width : rhs + width;
    if (type === 'N') draft.offset = 0 - rhs;
    else [draft.lower, draft.upper] = isUpper ? [other, rhs] : [rhs, other];
    this.draft.requireAttainable(draft);
  }

  private requireOneVector(section: string, name: string): void {
    if ((this.vectorNames.get(section) ?? name) !== name) throw this.at.unsupported(`Several vectors in ${section}`);
    this.vectorNames.set(section, name);
  }

  bounds(): void {
    const { at, given } = this;
    const type = at.words[0].toUpperCase();
    if (type === 'SC' || type === 'SI') throw at.unsupported('Semi-continuous variables');
    const hasValue = BOUNDS_WITH_VALUE.includes(type);
    if (!hasValue && !BOUNDS_WITHOUT.includes(type)) throw at.fault(`There is no type of bound ${cited(at.words[0])}.`);
    const words = at.requireWords(hasValue ? 3 : 2, 4, `${type}, a name, a column${hasValue ? ' and a number' : ''}`);
    const isNamed = words.length === 4 || (words.length === 3 && !hasValue && this.draft.columns.has(words[2]));
    if (isNamed) this.requireOneVector('BOUNDS', words[1]);
    const column = this.columnNamed(words[isNamed ? 2 : 1]);
    const value = hasValue ? asBound(at.number(words[words.length - 1])) : 0;
    const lower = { LO: value, LI: value, FX: value, FR: -Infinity, MI: -Infinity, BV: 0 }[type];
    const upper = { UP: value, UI: value, FX: value, FR: Infinity, PL: Infinity, BV: 1 }[type];
    column.upper = upper ?? column.upper;
    column.lower = lower ?? (column.upper < 0 && !given.lower.has(column) ? -Infinity : column.lower);
    column.integer ||= ['LI', 'UI', 'BV'].includes(type);
    if (lower !== undefined) given.lower.add(column);
    given.any.add(column);
    this.draft.requireAttainable(column);
  }

  private openSet(type: string, name?: string): void {
    if (type.toUpperCase() !== 'S1') throw this.at.unsupported(`SOS${type.slice(1)} sets`);
    this.members = [];
    this.draft.sets.push({ name, members: this.members });
  }

  /** `S1 [SOS] name [priority]` opens a set, and `[set] column [weight]` or `column:weight` is a member. */
  sos(): void {
    const { at, draft } = this;
    const [first, second, third] = at.requireWords(1, 4, 'the type and name of a set, or a column and its weight');
    const isMember = draft.columns.has(first) && second !== undefined && Number.isFinite(Number(second));
    const isQualified = third !== undefined && first === draft.sets.at(-1)?.name && draft.columns.has(second);
    if (/^S[123]$/i.test(first) && !isMember && !isQualified)
      return this.openSet(first, second === 'SOS' ? third : second);
    if (!this.members) throw at.fault('A set must begin with a line such as " S1 name".');
    const name = third !== undefined || second?.includes(':') ? second : first;
    this.members.push(this.columnNamed(draft.columns.has(name) ? name : name.replace(/:[^:]*$/, '')).index);
  }

  /** By custom, a column between integer markers that is given no bound is binary. */
  finish(): Draft {
    for (const column of this.draft.columns.values())
      if (column.integer && !this.given.any.has(column)) column.upper = 1;
    if (this.objectiveName !== undefined && !this.draft.objective)
      throw this.at.fault(`OBJNAME names ${cited(this.objectiveName)}, but ROWS has no such row of the type N.`);
    return this.draft;
  }
}
