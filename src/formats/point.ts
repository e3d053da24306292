import { BiactiveError } from '../model/errors.ts';
import { startOf, type Problem } from '../model/problem.ts';
import type { Vector } from '../numerics/vector.ts';
import type { NamedPoint } from './document.ts';

// A comma inside a subscript or a quoted string does not end an entry.
const ENTRY = /(?:'[^']*'|"[^"]*"|\[(?:'[^']*'|"[^"]*"|[^\]'"])*\]|[^,;])+/g;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Reads `x1=2,y[1,2]=0`. */
export function parsePoint(text: string): NamedPoint {
  const entries = (text.match(ENTRY) ?? []).map((entry) => entry.trim()).filter(Boolean);
  return Object.fromEntries(
    entries.map((entry) => {
      const equals = entry.lastIndexOf('=');
      const value = entry
        .slice(equals + 1)
        .trim()
        .replace('−', '-');
      if (equals < 1) throw new BiactiveError('input', `"${entry}" is not part of a point. Write it as x1=2,x2=0.`);
      if (!NUMBER.test(value)) throw new BiactiveError('input', `In "${entry}", "${value}" is not a number.`);
      return [entry.slice(0, equals).trim(), Number(value)];
    }),
  );
}

/** Spaces and the kind of quotes, or their absence, do not tell two names apart unless they must. */
const loosely = (name: string) => name.replace(/[\s'"]/g, '');

/** The model's initial values, with those of `point` in their place. */
export function vectorOf(problem: Problem, point: NamedPoint = {}): Vector {
  const x = startOf(problem);
  const names = problem.variables.map(({ name }) => name);
  const exact = new Map(names.map((name, j) => [name, j]));
  let loose: Map<string, number> | undefined;
  for (const [name, value] of Object.entries(point)) {
    const j = exact.get(name) ?? (loose ??= new Map(names.map((own, k) => [loosely(own), k]))).get(loosely(name));
    if (j === undefined) {
      const some = names.slice(0, 6).join(', ') + (names.length > 6 ? ', …' : '');
      throw new BiactiveError('input', `The point names ${name}, which is not a variable of the model (${some}).`);
    }
    if (!Number.isFinite(value)) throw new BiactiveError('input', `The value of ${name} is not a finite number.`);
    x[j] = value;
  }
  return x;
}

// Adding 0 turns -0 into 0.
export const namedPoint = ({ variables }: Problem, x: Vector): NamedPoint =>
  Object.fromEntries(variables.map(({ name }, j) => [name, x[j] + 0]));
