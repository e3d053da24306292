import type { BiactiveError } from '../../model/errors.ts';
import { plural } from '../../numerics/format.ts';
import { cited, Cursor, parseNumber } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { transposed, type SpannedRow, type Table } from './table.ts';

const BLANK = /(?:[ \t]+|[%#][^\n]*|\.\.\.[ \t]*\n)+/y;
const BETWEEN = /[\s;]+|>>>?|(?:import|from|clear|clc|close|format)\b[^\n;]*/y;
const ASSIGNMENT = /([A-Za-z_]\w*)[ \t]*=\s*/y;
const CALL = /(?:(?:np|numpy)\.)?(?:array|asarray|matrix)\(\s*/y;
const CALL_END = /\s*(?:,\s*(?:dtype\s*=\s*)?['"]?(?:np\.|numpy\.)?(?:float(?:64)?|double)['"]?\s*)?,?\s*\)/y;
const ENTRY = /[^\s,;[\]%#]+/y;

/** MATLAB's `M = [1 2; 3 4];` and NumPy's `np.array([[1, 2], [3, 4]])`, as typed or as printed. Nothing is computed. */
class Literals extends Cursor {
  tables(): Table[] {
    const tables: Table[] = [];
    for (;;) {
      while (this.take(BLANK) || this.take(BETWEEN));
      if (this.end === this.file.text.length) return tables;
      tables.push(this.statement());
    }
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.end;
    const found = pattern.exec(this.file.text);
    if (found) [this.start, this.end] = [this.end, pattern.lastIndex];
    return found;
  }

  private expected(what: string): BiactiveError {
    const found = this.take(/\S+|\s/y);
    return this.fault(
      `Expected ${what}, but found ${found ? cited(found[0]) : 'the end of the file'}. Only numbers in brackets are read; nothing is computed.`,
    );
  }

  private statement(): Table {
    const name = this.take(ASSIGNMENT)?.[1];
    const isCall = this.take(CALL) !== null;
    if (!this.take(/\[/y)) throw this.expected('a matrix such as [1 2; 3 4]');
    const { line = 1 } = this.place();
    const listed = this.rows(!isCall, true);
    if (listed.length === 0) throw this.fault('This matrix is empty.');
    const odd = listed.find(({ values }) => values.length !== listed[0].values.length);
    if (odd)
      throw this.fault(
        `This row has ${plural(odd.values.length, 'number')}, but the first has ${listed[0].values.length}.`,
        odd,
      );
    if (isCall && !this.take(CALL_END)) throw this.expected('")"');
    const rows = listed.map(({ values }) => values);
    const isTransposed = this.take(/\.?['’]|\.T\b/y) !== null;
    this.take(BLANK);
    if (!this.take(/[,;\n]|$/y)) throw this.expected('the end of the statement');
    return {
      name,
      rows: isTransposed ? transposed(rows) : rows,
      file: this.file.name,
      line,
      labelled: { rows: true, columns: true },
    };
  }

  /** What stands up to the closing bracket: rows of numbers, or rows in brackets of their own. */
  private rows(linesAreRows: boolean, mayNest: boolean): SpannedRow[] {
    const rows: SpannedRow[] = [];
    let values: number[] | undefined;
    let [isSeparated, afterComma] = [true, false];
    for (this.take(BLANK); !this.take(/\]/y); this.take(BLANK)) {
      const separator = this.take(/[,;\n]/y)?.[0];
      if (separator) {
        if (separator === ',' && afterComma) throw this.fault('A number is missing before this comma.');
        if (separator === ';' || (separator === '\n' && linesAreRows)) values = undefined;
        [isSeparated, afterComma] = [true, separator === ','];
        continue;
      }
      afterComma = false;
      if (mayNest && this.take(/\[/y)) {
        if (!isSeparated || values)
          throw this.fault('MATLAB would put this block beside the last, and NumPy below it. Put ";" between rows.');
        for (const row of this.rows(false, false)) rows.push(row);
        isSeparated = false;
        continue;
      }
      const value = this.entry();
      if (!values) rows.push({ ...this.span, values: (values = []) });
      values.push(value);
    }
    return rows;
  }

  private entry(): number {
    const [text] = this.take(ENTRY) ?? [];
    if (text === undefined) throw this.expected('a number or "]"');
    if (text === '...') throw this.fault('This matrix was shortened with "..." when it was printed. Print all of it.');
    const [numerator, ...divisors] = text.split('/').map(parseNumber);
    const value = divisors.length > 1 ? NaN : numerator / (divisors[0] ?? 1);
    if (!Number.isFinite(value))
      throw this.fault(`${cited(text)} is not a finite number. Nothing but a fraction such as 1/3 is computed.`);
    return value;
  }
}

export const readLiterals = (file: SourceFile): Table[] => new Literals(file).tables();
