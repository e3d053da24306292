import { writeQuestion } from '../../formats/questions/write.ts';
import { read } from '../../index.ts';
import { lift as liftProblem, type HypothesisReport, type Lift } from '../../library/lift.ts';
import { BiactiveError } from '../../model/errors.ts';
import { formatNumber, plural } from '../../numerics/format.ts';
import { defineCommand, secondsFlag } from '../command.ts';
import { loadFiles, loadPoint, saveFile } from '../files.ts';

export const lift = defineCommand({
  summary: 'Lifts a polynomial model to a completely positive program, and checks whether that is exact.',
  operands: 'FILES',
  flags: {
    rows: { type: 'string', value: 'moments|power' },
    at: { type: 'string', value: 'POINT' },
    out: { type: 'string', value: 'FILE' },
    'time-limit': { type: 'string', value: 'S' },
  },
  async run(paths, { rows = 'moments', at, out, ...flags }) {
    if (rows !== 'moments' && rows !== 'power')
      throw new BiactiveError('input', `--rows is moments or power, not "${rows}".`);
    const request = {
      rows,
      at: at === undefined ? undefined : loadPoint(at),
      timeLimit: secondsFlag(flags['time-limit']),
    } as const;
    const json = await liftProblem(read(loadFiles(paths)), request);
    const { degree, coordinates, objective, dual } = json;
    if (out !== undefined) saveFile(out, writeQuestion(dual ?? { degree, coordinates, objective, rows: json.rows }));
    const written = out === undefined ? [] : [`Wrote ${dual ? 'the copositive dual' : 'the tensors'} to ${out}.`];
    return { json, text: () => [...liftReport(json), ...written].join('\n') };
  },
});

function hypothesisLine(label: string, { state, reason, witness }: HypothesisReport): string {
  const entries = Object.entries(witness ?? {}).map(([name, value]) => `${name} = ${formatNumber(value)}`);
  return `${label}: ${state}. ${reason}${witness ? ` See ${entries.join(', ')}.` : ''}`;
}

function liftReport({ degree, coordinates, objective, rows, hypotheses, sentence }: Lift): string[] {
  const values = [{ name: 'objective', value: undefined, ...objective }, ...rows].flatMap(({ name, value, valueAt }) =>
    valueAt === undefined
      ? []
      : [`  ${name}: ${formatNumber(valueAt)}${value === undefined ? '' : `, and must be ${formatNumber(value)}`}`],
  );
  return [
    `Degree ${degree} in u = (${coordinates.join(', ')}), with ${plural(rows.length, 'equation')}.`,
    hypothesisLine('(i) signs of the rows', hypotheses.sign),
    hypothesisLine('(ii) recession', hypotheses.recession),
    sentence,
    ...(values.length > 0 ? ['At the point:', ...values] : []),
  ];
}
