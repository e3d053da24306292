// The verdict: on the cases, and where `auto` ends on MacMPEC. An argument selects those problems by a pattern.
import { classifyPoint, type VerdictOptions } from '../../src/analysis/verdict/classify.ts';
import { CLASSES } from '../../src/analysis/verdict/verdict.ts';
import { loadEngines, wantsHighs } from '../../src/engines/linear/load.ts';
import { readAmpl } from '../../src/formats/ampl/read.ts';
import type { NamedPoint } from '../../src/formats/document.ts';
import { vectorOf } from '../../src/formats/point.ts';
import { solve } from '../../src/library/solve.ts';
import type { Problem } from '../../src/model/problem.ts';
import { countdown, finish } from '../../src/numerics/clock.ts';
import { allCases } from '../../src/testing/cases.ts';
import { problemOf } from '../../src/testing/models.ts';
import { collection, filesOf } from '../collections.ts';

const SAMPLE = '^(ex9.2.2|tap-09|monteiro|qpec-200-2|siouxfls|incid-set1-16|pack-comp1-16|pack-rig1c-32)$';

async function timed(problem: Problem, point: NamedPoint, depth: VerdictOptions['depth']) {
  const engines = await loadEngines({ highs: wantsHighs(problem) });
  const began = performance.now();
  const verdict = finish(classifyPoint(problem, vectorOf(problem, point), { engines, depth, clock: countdown(60) }));
  return { verdict, milliseconds: Number((performance.now() - began).toFixed(2)) };
}

export async function run([only = SAMPLE]: string[]): Promise<void> {
  const times: number[] = [];
  for (const { model, points = [] } of allCases())
    for (const { at } of points) times.push((await timed(problemOf(model), at, 'all')).milliseconds);
  times.sort((a, b) => a - b);
  const quantile = (share: number) => times[Math.floor(share * times.length)];
  console.log(
    `${times.length} points of the cases, in full: median ${quantile(0.5)} ms, 95% within ${quantile(0.95)} ms`,
  );

  const rows = [];
  for (const entry of collection('macmpec', new RegExp(only))) {
    const problem = readAmpl(filesOf(entry));
    const { x } = await solve(problem, { timeLimit: 20 });
    if (!x) continue;
    const onlyB = await timed(problem, x, 'B');
    const { verdict, milliseconds } = await timed(problem, x, undefined);
    const classes = CLASSES.map((name) => (verdict[name] === null ? '?' : verdict[name] ? name : '-')).join('');
    const sizes = { variables: problem.variables.length, biactive: verdict.sets?.biactive.length };
    rows.push({ problem: entry.name, ...sizes, classes, 'B, ms': onlyB.milliseconds, 'verdict, ms': milliseconds });
  }
  console.table(rows);
}
