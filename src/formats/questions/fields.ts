import { BiactiveError, type Place } from '../../model/errors.ts';
import { choleskyRows } from '../../numerics/dense/factor.ts';
import { symmetricPart, type Matrix } from '../../numerics/dense/matrix.ts';
import { plural } from '../../numerics/format.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { SourceFile } from '../source.ts';

/** Keys and indices that lead from the top of a JSON file to one value. */
export type Path = readonly (string | number)[];

/** Squares and sums of entries this large still fit a double. */
const LARGEST_ENTRY = 1e100;

/** As the user counts: M[2,1]. */
const nameOf = (path: Path): string => {
  const indices = path.flatMap((part) => (typeof part === 'number' ? [part + 1] : []));
  return path.filter((part) => typeof part === 'string').join('.') + (indices.length > 0 ? `[${indices}]` : '');
};

function shown(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 30 ? `${text.slice(0, 30)}…` : text;
}

/** The values of a question's file, checked as they are taken. Every complaint points at the value it is about. */
export class Fields {
  constructor(
    readonly file: SourceFile,
    private readonly data: unknown,
  ) {}

  at(...path: Path): unknown {
    const child = (value: unknown, key: string | number) =>
      value instanceof Object && Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined;
    return path.reduce(child, this.data);
  }

  place(path: Path): Place {
    return placeOf(this.file, path);
  }

  fault(path: Path, message: string): BiactiveError {
    return new BiactiveError('input', message, this.place(path));
  }

  /** One number. `what` says what it must be, and `accepts` checks that. */
  number(path: Path, what = 'a number', accepts: (value: number) => boolean = () => true): number {
    const value = this.at(...path);
    if (value === undefined) throw this.fault(path.slice(0, -1), `"${nameOf(path)}" is missing. It must be ${what}.`);
    if (typeof value === 'number' && Math.abs(value) <= LARGEST_ENTRY && accepts(value)) return value;
    throw this.fault(path, `${nameOf(path)} must be ${what}, not ${shown(value)}.`);
  }

  list(path: Path, what: string): unknown[] {
    const value = this.at(...path);
    if (value === undefined) throw this.fault([], `"${nameOf(path)}" is missing. It must be ${what}.`);
    if (!Array.isArray(value)) throw this.fault(path, `${nameOf(path)} must be ${what}, not ${shown(value)}.`);
    return value;
  }

  /** `length` is that which the rest of the question demands, with the reason. */
  vector(path: Path, length?: { readonly is: number; readonly because: string }): Vector {
    const entries = this.list(path, 'a list of numbers, as in [1, -2]');
    if (length && entries.length !== length.is)
      throw this.fault(
        path,
        `${nameOf(path)} has ${plural(entries.length, 'entry', 'entries')}, but ${length.because}.`,
      );
    const k = entries.findIndex((entry) => typeof entry !== 'number' || Math.abs(entry) > LARGEST_ENTRY);
    if (k < 0) return Float64Array.from(entries as number[]);
    const cause = typeof entries[k] === 'number' ? `is larger in size than ${LARGEST_ENTRY}` : 'is not a number';
    throw this.fault([...path, k], `The entry ${nameOf([...path, k])} ${cause}: it is ${shown(entries[k])}.`);
  }

  /** `like` names a matrix whose order this one must have. */
  square(path: Path, like?: { readonly name: string; readonly order: number }): Matrix {
    const name = nameOf(path);
    const what = 'a list of rows, as in [[1, 0], [0, 1]]';
    const rows = this.list(path, what);
    if (rows.length === 0) throw this.fault(path, `${name} is empty. It must be ${what}.`);
    const lengths = rows.map((row, i) => {
      if (Array.isArray(row)) return row.length;
      throw this.fault([...path, i], `Row ${i + 1} of ${name} is ${shown(row)}. ${name} must be ${what}.`);
    });
    const width = lengths.includes(rows.length) ? rows.length : lengths[0];
    const odd = lengths.findIndex((length) => length !== width);
    if (odd >= 0) {
      const [has, other] = [plural(lengths[odd], 'entry', 'entries'), lengths.indexOf(width) + 1];
      throw this.fault([...path, odd], `${name} is ragged: row ${odd + 1} has ${has}, but row ${other} has ${width}.`);
    }
    if (width !== rows.length)
      throw this.fault(
        path,
        `${name} must be square, but it has ${plural(rows.length, 'row')} and ${plural(width, 'column')}.`,
      );
    if (like && like.order !== width)
      throw this.fault(path, `${name} has order ${width}, but ${like.name} has order ${like.order}.`);
    return rows.map((_, i) => this.vector([...path, i]));
  }

  symmetric(path: Path, like?: Parameters<Fields['square']>[1]): Matrix {
    const A = this.square(path, like);
    A.forEach((row, i) => {
      const j = row.findIndex((value, k) => value !== A[k][i]);
      if (j < 0) return;
      const [name, entry, mirror] = [nameOf(path), nameOf([...path, i, j]), nameOf([...path, j, i])];
      const advice = `Its symmetric part (${name} + ${name}')/2 has the same quadratic form.`;
      throw this.fault(
        [...path, i, j],
        `${name} must be symmetric, but ${entry} is ${row[j]} and ${mirror} is ${A[j][i]}. ${advice}`,
      );
    });
    return A;
  }

  /** x'Bx > 0 for all x but 0. B need not be symmetric. */
  positiveDefinite(path: Path, like?: Parameters<Fields['square']>[1]): Matrix {
    const B = this.square(path, like);
    const k = choleskyRows(symmetricPart(B), 1e-14).length;
    if (k === B.length) return B;
    const name = nameOf(path);
    const cause =
      B[k][k] <= 0
        ? `its diagonal entry ${nameOf([...path, k, k])} is ${B[k][k]}`
        : `the leading ${k + 1} by ${k + 1} block of its symmetric part has no positive determinant`;
    throw this.fault([...path, k, k], `${name} must be positive definite, but ${cause}.`);
  }
}

export function placeAt({ name, text }: SourceFile, offset: number, length = 1): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const [line, column] = [lines.length, lines[lines.length - 1].length + 1];
  return { file: name, line, column, endLine: line, endColumn: column + length };
}

/** The first token of the value at `path`, in a file that is known to be JSON. */
function placeOf(file: SourceFile, path: Path): Place {
  const here: (string | number)[] = [];
  let previous = '';
  for (const { 0: token, index } of file.text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}:,]|[^\s[\]{}:,"]+/g)) {
    const top = here.length - 1;
    const inObject = typeof here[top] === 'string';
    if (token === ']' || token === '}') here.pop();
    else if (token === ',') here[top] = inObject ? '' : Number(here[top]) + 1;
    else if (inObject && token !== ':' && previous !== ':') here[top] = JSON.parse(token) as string;
    else if (token !== ':') {
      if (here.length === path.length && here.every((part, k) => part === path[k]))
        return placeAt(file, index, token.length);
      if (token === '[' || token === '{') here.push(token === '[' ? 0 : '');
    }
    previous = token;
  }
  return placeAt(file, 0);
}
