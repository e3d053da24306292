import { BiactiveError } from '../model/errors.ts';
import type { Problem } from '../model/problem.ts';
import { readAmpl } from './ampl/read.ts';
import { formatOf, modelFirst, type FileFormat } from './detect.ts';
import { readLp } from './lp/read.ts';
import { readMps } from './mps/read.ts';
import { readNl } from './nl/read.ts';
import { readQuestion } from './questions/read.ts';
import type { SourceFile } from './source.ts';
import { ASKS } from './tables/ask.ts';

const COMPANIONS: Partial<Record<FileFormat, readonly FileFormat[]>> = { nl: ['col', 'row'] };

const refuse = ({ name }: SourceFile, cause: string) => new BiactiveError('input', `${name} ${cause}`, { file: name });

/** Reads an AMPL model with its data files, an .nl file with its .col and .row files, or one file of another format. */
export function readProblem(given: readonly SourceFile[]): Problem {
  if (given.length === 0) throw new BiactiveError('input', 'There is no model to read.');
  const files = modelFirst(given);
  const [file, ...others] = files;
  const format = formatOf(file);
  if (format === 'ampl') return readAmpl(files);
  if (format === 'col' || format === 'row') throw refuse(file, 'holds only names. Open it together with its .nl file.');
  if (format === 'table')
    throw refuse(
      file,
      `holds a matrix, not a model. Say what is asked about it: biactive convert FILE --ask ${ASKS.join('|')} --out question.json`,
    );
  const formats = others.map(formatOf);
  const stranger = others.find((_, k) => !COMPANIONS[format]?.includes(formats[k]) || formats.indexOf(formats[k]) < k);
  if (stranger) throw refuse(stranger, `cannot be read together with ${file.name}. Open one model at a time.`);
  if (format === 'nl')
    return readNl(file, { col: others[formats.indexOf('col')], row: others[formats.indexOf('row')] });
  return { lp: readLp, mps: readMps, question: readQuestion }[format](file);
}
