import { namedPoint } from '../../formats/point.ts';
import {
  read,
  sentenceOf,
  solve as solveProblem,
  Trace,
  type Certificate,
  type Problem,
  type Result,
  type TracedStep,
} from '../../index.ts';
import { DEFAULT_METHOD } from '../../library/methods.ts';
import { defineCommand, numberFlag, secondsFlag, settingsOf } from '../command.ts';
import { threadCrew } from '../crew.ts';
import { loadFiles, loadPoint, saveFile } from '../files.ts';
import { noteLines } from '../notes.ts';
import { resultReport } from '../report.ts';

/** Seconds past its time limit after which a solve is taken to be stuck. */
const OVERRUN = 10;

export const solve = defineCommand({
  summary: 'Solves a model, and judges the point that the method ends at.',
  operands: 'FILES',
  flags: {
    method: { type: 'string', value: 'ID' },
    set: { type: 'string', value: 'KEY=VALUE', multiple: true },
    start: { type: 'string', value: 'POINT' },
    'time-limit': { type: 'string', value: 'S' },
    workers: { type: 'string', value: 'N' },
    trace: { type: 'boolean' },
    certificate: { type: 'string', value: 'OUT' },
  },
  async run(paths, flags, watchdog) {
    const { method = DEFAULT_METHOD } = flags;
    const timeLimit = secondsFlag(flags['time-limit']);
    const workers = numberFlag(
      'workers',
      flags.workers,
      'a whole number from 1 to 64',
      (n) => Number.isInteger(n) && n >= 1 && n <= 64,
    );
    const files = loadFiles(paths);
    const problem = read(files);
    const trace = flags.trace ? new Trace(problem.variables.length) : undefined;
    if (timeLimit !== undefined) watchdog?.(timeLimit + OVERRUN, overrun(method, timeLimit + OVERRUN));
    const { certificate, ...solved } = await solveProblem(problem, {
      method,
      timeLimit,
      crew: threadCrew((workers ?? 1) - 1),
      certificate: flags.certificate !== undefined,
      options: settingsOf(flags.set),
      start: flags.start === undefined ? undefined : loadPoint(flags.start),
      onSteps: trace && ((steps) => steps.forEach((step) => trace.add(step))),
    });
    if (flags.certificate !== undefined && certificate) saveFile(flags.certificate, JSON.stringify(certificate));
    const result = flags.certificate === undefined ? solved : withCertificateNote(solved, certificate);
    const steps = trace?.steps.map((step) => stepJson(problem, step));
    const timeline = steps?.map(({ index, sentence }) => `${String(index).padStart(4)}  ${sentence}`) ?? [];
    return {
      json: { ...result, steps },
      text: () => [...noteLines(files), ...timeline, ...resultReport(result, problem.objective?.sense)].join('\n'),
    };
  },
});

function withCertificateNote(result: Result, certificate: Certificate | undefined): Result {
  const isGlobal = ['optimal', 'infeasible', 'unbounded'].includes(result.status);
  if (certificate && (!isGlobal || certificate.claim === result.status)) return result;
  const note = certificate
    ? `The certificate shows less than the status: its claim is "${certificate.claim}".`
    : 'There is no certificate to write.';
  return { ...result, message: [result.message, note].filter(Boolean).join(' ') };
}

function stepJson(problem: Problem, { say, x, ...rest }: TracedStep) {
  return { ...rest, sentence: sentenceOf({ say, values: rest.values }), x: x && namedPoint(problem, x) };
}

function overrun(method: string, seconds: number): Result {
  const nothing = { objective: null, bound: null, x: null, violation: null, verdict: null };
  const message = 'The solve ran past its time limit and was ended.';
  return { method, stop: 'time-limit', status: 'unknown', ...nothing, message, counts: {}, seconds };
}
