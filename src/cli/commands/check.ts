import { check as checkPoint, read } from '../../index.ts';
import { BiactiveError } from '../../model/errors.ts';
import { defineCommand, secondsFlag } from '../command.ts';
import { loadFiles, loadPoint } from '../files.ts';
import { pointReport } from '../report.ts';

export const check = defineCommand({
  summary: 'Says whether a point is feasible, and W-, A-, C-, M-, S- or B-stationary.',
  operands: 'FILES',
  flags: { at: { type: 'string', value: 'POINT' }, 'time-limit': { type: 'string', value: 'S' } },
  async run(paths, flags) {
    if (flags.at === undefined) throw new BiactiveError('input', 'Give the point, as in --at x1=0,x2=0.');
    const timeLimit = secondsFlag(flags['time-limit']);
    const problem = read(loadFiles(paths));
    const json = await checkPoint(problem, loadPoint(flags.at), { timeLimit });
    return { json, text: () => pointReport(json, problem.objective?.sense).join('\n') };
  },
});
