import { BiactiveError } from '../model/errors.ts';
import type { Problem } from '../model/problem.ts';
import { readAmpl } from './ampl/read.ts';
import { readQuestion } from './questions/read.ts';
import type { SourceFile } from './source.ts';

/** Reads a model with its data files, or one file of another format. */
export function readProblem(files: readonly SourceFile[]): Problem {
  if (files.length === 0) throw new BiactiveError('input', 'There is no model to read.');
  const [{ name, text }] = files;
  return /\.json$/i.test(name) || /^\s*\{/.test(text) ? readQuestion(files[0]) : readAmpl(files);
}
