import { BiactiveError } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';
import { isStatedInFull } from '../../model/questions/state.ts';
import { writeLp } from '../lp/write.ts';
import { writeMps } from '../mps/write.ts';
import { writeNl } from '../nl/write.ts';
import { routingAsAmpl } from '../questions/air-taxi/ampl.ts';
import { questionAsAmpl } from '../questions/ampl.ts';
import { MATRIX_READERS } from '../questions/matrix-questions.ts';
import { writeAmpl } from './ampl.ts';
import { EXPORT_FORMATS, isExportFormat, type ExportFormat } from './formats.ts';
import { writeJump } from './jump.ts';
import { writePyomo } from './pyomo.ts';

const WRITERS: Readonly<Record<ExportFormat, (problem: Problem) => string>> = {
  mod(problem) {
    const { question } = problem;
    if (question?.class === 'resource flow') return routingAsAmpl(question);
    return question && question.class in MATRIX_READERS ? questionAsAmpl(question) : writeAmpl(problem);
  },
  nl: (problem) => writeNl(problem).nl,
  lp: writeLp,
  mps: (problem) => writeMps(problem),
  'fixed-mps': (problem) => writeMps(problem, true),
  pyomo: writePyomo,
  jump: writeJump,
};

/** The problem as the text of one file. What the format cannot hold is refused, never left out. */
export function writeProblem(problem: Problem, format: ExportFormat): string {
  if (!isExportFormat(format))
    throw new BiactiveError(
      'input',
      `There is no format "${format}". The formats are ${Object.keys(EXPORT_FORMATS).join(', ')}.`,
    );
  if (!isStatedInFull(problem))
    throw new BiactiveError('unsupported', `A ${problem.question?.class} cannot be written as a finite model.`);
  return WRITERS[format](problem);
}
