import { LIMITS } from '../ampl/limits.ts';
import { plainFile } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { BinaryInput, TextInput, type Input } from './input.ts';

export interface Header {
  readonly variables: number;
  readonly rows: number;
  readonly objectives: number;
  readonly definitions: number;
  readonly hasPairs: boolean;
  /** The entries that the J and G segments hold in all. */
  readonly nonzeros: number;
  isInteger(variable: number): boolean;
}

const BIG_ENDIAN = 2;

/** Reads the ten lines of the header (Gay 2005), and gives what reads the rest. */
export function openNl(file: SourceFile): { header: Header; input: Input } {
  const isBinary = file.text.startsWith('b');
  const text = new TextInput(isBinary ? file : plainFile(file));
  const letter = text.key();
  if (letter === 'z' || letter === 'h') throw text.unsupported(`Binary .nl files of the variant "${letter}"`);
  if (letter !== 'g' && !isBinary) throw text.fault('An .nl file begins with "g" or "b".');
  const [variables, rows, objectives, , , logical] = text.counts(3);
  text.requireRoom(variables, LIMITS.variables, 'variables');
  text.requireRoom(rows + objectives, LIMITS.rows, 'constraints');
  if (variables === 0) throw text.fault('The model has no variables.');
  if (logical > 0) throw text.unsupported('Logical constraints');
  const hasPairs = text
    .counts(2)
    .slice(2, 4)
    .some((count) => count > 0);
  text.counts(2);
  const [inRows, inObjectives, inBoth] = text.counts(3);
  const [, functions, arithmetic] = text.counts(2);
  if (functions > 0) throw text.unsupported('Imported functions');
  if (isBinary && arithmetic > BIG_ENDIAN) throw text.unsupported('Binary numbers other than IEEE doubles');
  const [binaries, integers, ...nonlinearIntegers] = text.counts(5);
  // The integers come last in each group of variables.
  const groups = [inBoth, inRows, inObjectives].map((end, k) => [end - nonlinearIntegers[k], end]);
  groups.push([variables - binaries - integers, variables]);
  if (groups.some(([from, to]) => from < 0 || to > variables))
    throw text.fault('These counts exceed the number of variables.');
  const [inJacobian, inGradients] = text.counts(2);
  text.counts(2);
  const definitions = text.counts(5).reduce((total, count) => total + count);
  const isInteger = (j: number) => groups.some(([from, to]) => from <= j && j < to);
  return {
    header: { variables, rows, objectives, definitions, hasPairs, nonzeros: inJacobian + inGradients, isInteger },
    input: isBinary ? new BinaryInput(file, text.end + 1, arithmetic !== BIG_ENDIAN) : text,
  };
}
