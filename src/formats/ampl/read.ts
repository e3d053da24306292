import { BiactiveError } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';
import type { SourceFile } from '../source.ts';
import { Mistake, tooLarge } from './mistake.ts';
import { buildProblem, runProgram } from './run/build.ts';
import { parseAmpl } from './syntax/parse.ts';
import type { Program } from './syntax/parser.ts';

/** The problem that a program states, or the first mistake in it. */
export function problemOrMistake(program: Program): Problem | Mistake {
  if (program.mistakes.length > 0) return program.mistakes[0];
  const beginning = { start: 0, end: 0 };
  try {
    const problem = buildProblem(runProgram(program));
    return problem.variables.length > 0
      ? problem
      : new Mistake(beginning, 'The model has no variables. Declare one, as in "var x >= 0;".');
  } catch (error) {
    if (error instanceof Mistake) return error;
    const isStackFull = error instanceof Error && /call stack|too much recursion/i.test(error.message);
    if (isStackFull) return tooLarge(beginning, 'The definitions of this model are nested too deeply in one another.');
    throw error;
  }
}

/** Reads a model and then its data files. Throws a BiactiveError with the place of the first mistake. */
export function readAmpl(files: readonly SourceFile[]): Problem {
  if (files.length === 0) throw new BiactiveError('input', 'There is no model to read.');
  const program = parseAmpl(files);
  const result = problemOrMistake(program);
  if (result instanceof Mistake)
    throw new BiactiveError(result.kind, result.message, program.sources.place(result.span));
  return result;
}
