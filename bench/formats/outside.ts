import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadEngines } from '../../src/engines/linear/load.ts';
import { writeProblem } from '../../src/formats/export/write.ts';
import { readProblem } from '../../src/formats/read.ts';
import { solve } from '../../src/library/solve.ts';
import { faultOf } from '../../src/model/errors.ts';
import { measure } from '../../src/model/evaluate.ts';
import { constant, scaled, shifted, square } from '../../src/model/expression.ts';
import { affineRows } from '../../src/model/pieces.ts';
import type { Problem } from '../../src/model/problem.ts';
import { collection, DATA, filesOf, type Entry } from '../collections.ts';

const PEER = process.env.BIACTIVE_PEER ?? join(DATA, '../tools/ipopt-peer');
const GLPK_EXAMPLES = '/usr/share/doc/glpk-utils/examples';

const isNear = (a: number, b: number, tolerance: number) => Math.abs(a - b) <= tolerance * (1 + Math.abs(b));

async function inScratch(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'formats-'));
  await work(folder).finally(() => rmSync(folder, { recursive: true }));
}

/** A B-stationary point with about this objective: found from a point that is feasible and has it. */
async function localSolutionAt(problem: Problem, value: number): Promise<number | undefined> {
  const body = problem.objective?.body ?? constant(0);
  const aimed = {
    ...problem,
    objective: {
      name: 'miss',
      sense: 'min' as const,
      body: square(scaled(1 / (1 + Math.abs(value)), shifted(body, -value))),
    },
  };
  for (const [first, method] of [
    [problem, 'scholtes'],
    [aimed, 'auto'],
    [aimed, 'enumerate'],
  ] as const) {
    const { x } = await solve(first, { method, timeLimit: 20 }).catch(() => ({ x: null }));
    const { objective, verdict } = await solve(problem, { method: 'mpecopt', start: x ?? undefined, timeLimit: 20 });
    if (verdict?.B && objective !== null && isNear(value, objective, 2e-3)) return objective;
  }
}

/** Ipopt on the AMPL Solver Library reads our .nl files. Its Scholtes relaxation is accurate to about 1e-3. */
export async function peer(only: RegExp): Promise<void> {
  if (!existsSync(PEER)) return console.log('Skipped: set BIACTIVE_PEER to a program that solves an .nl file.');
  const counts = { checked: 0, agree: 0, 'another local solution': 0, 'not solved by the peer': 0, unexplained: 0 };
  await inScratch(async (folder) => {
    for (const entry of collection('macmpec', only) as (Entry & { check?: string })[]) {
      if (!entry.check) continue;
      const [problem, path] = [readProblem(filesOf(entry)), join(folder, 'model.nl')];
      writeFileSync(path, writeProblem(problem, 'nl'));
      const { stdout } = spawnSync(PEER, [path], { encoding: 'utf8', timeout: 300_000 });
      const theirs = JSON.parse(stdout.slice(stdout.lastIndexOf('{'))) as { solved: boolean; objective: number };
      const ours = (await solve(problem, { timeLimit: 20 })).objective ?? NaN;
      const outcome = isNear(theirs.objective, ours, 2e-3)
        ? 'agree'
        : !theirs.solved
          ? 'not solved by the peer'
          : (await localSolutionAt(problem, theirs.objective)) === undefined
            ? 'unexplained'
            : 'another local solution';
      counts.checked++;
      counts[outcome]++;
      if (outcome !== 'agree')
        console.log(`${entry.name}: peer ${theirs.objective}, ours ${ours}, best ${entry.best}: ${outcome}`);
    }
  });
  console.log('peer:', counts);
}

/** glpsol and our readers on each other's LP and MPS files, by the optimum of the LP relaxation. */
export async function outsideReaders(only: RegExp): Promise<void> {
  if (!existsSync(GLPK_EXAMPLES) || spawnSync('glpsol', ['--version']).error)
    return console.log('Skipped: install glpk-utils.');
  const engines = await loadEngines({ highs: true });
  const counts = { agree: 0, differ: 0, refused: 0 };
  await inScratch(async (cwd) => {
    const glpsol = (...args: string[]) =>
      spawnSync('glpsol', args, { cwd, stdio: 'ignore', timeout: 60_000 }).status === 0;
    const textOf = (name: string) => readFileSync(join(cwd, name), 'utf8');
    function theirs(...args: string[]): number {
      return glpsol(...args, '--nomip', '--write', 'solution')
        ? Number(/^s bas \d+ \d+ f f (\S+)/m.exec(textOf('solution'))?.[1])
        : NaN;
    }
    function ours(problem: Problem): number {
      const result = engines.solveLp(affineRows(problem).programOn(''));
      return result.status === 'optimal' ? measure(problem, result.x).objective : NaN;
    }
    function compare(label: string, both: () => [number, number]): void {
      try {
        const [a, b] = both();
        const agrees = isNear(a, b, 1e-7) || (Number.isNaN(a) && Number.isNaN(b));
        counts[agrees ? 'agree' : 'differ']++;
        if (!agrees) console.log(`${label}: ours ${a}, glpsol ${b}`);
      } catch (error) {
        counts.refused++;
        console.log(`${label}: ${faultOf(error).message}`);
      }
    }
    const flags = { lp: '--lp', mps: '--freemps', 'fixed-mps': '--mps' } as const;
    for (const name of readdirSync(GLPK_EXAMPLES).filter((file) => /\.(mod|lp|mps)$/.test(file) && only.test(file))) {
      const path = join(GLPK_EXAMPLES, name);
      if (!name.endsWith('.mod')) {
        compare(name, () => [
          ours(readProblem([{ name, text: readFileSync(path, 'utf8') }])),
          theirs(name.endsWith('.lp') ? '--lp' : '--mps', path),
        ]);
        continue;
      }
      const isWritten = glpsol(
        '--math',
        path,
        '--check',
        '--wlp',
        'their.lp',
        '--wfreemps',
        'their.mps',
        '--wmps',
        'their.fixed-mps',
      );
      if (!isWritten || textOf('their.lp').length > 300_000 || !/^Subject To/m.test(textOf('their.lp'))) continue;
      for (const [format, flag] of Object.entries(flags) as [keyof typeof flags, string][]) {
        const read = () =>
          readProblem([{ name: `their.${format.replace('fixed-', '')}`, text: textOf(`their.${format}`) }]);
        compare(`${name}, their ${format}`, () => [ours(read()), theirs(flag, `their.${format}`)]);
        compare(`${name}, our ${format}`, () => {
          writeFileSync(join(cwd, 'ours'), writeProblem(read(), format));
          return [ours(read()), theirs(flag, 'ours')];
        });
      }
    }
  });
  console.log('glpsol:', counts);
}
