// Our reader against glpsol on the LP relaxations of GLPK's example models (Debian's glpk-utils). Arguments: [FOLDER].
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Engines } from '../../src/engines/engines.ts';
import { loadEngines } from '../../src/engines/linear/load.ts';
import { readAmpl } from '../../src/formats/ampl/read.ts';
import { parseAmpl } from '../../src/formats/ampl/syntax/parse.ts';
import { faultOf } from '../../src/model/errors.ts';
import { measure } from '../../src/model/evaluate.ts';
import { affineRows } from '../../src/model/pieces.ts';
import type { Problem } from '../../src/model/problem.ts';

/** Some examples write files, so glpsol runs in a folder of its own. It counts each objective as a row. */
function theirs(path: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'glpsol-'));
  try {
    const glpsol = (...args: string[]) => spawnSync('glpsol', args, { cwd, stdio: 'ignore', timeout: 60_000 });
    // Written out first, for what a model checks after "solve" may fail on its relaxation.
    glpsol('--math', path, '--check', '--wglp', 'problem');
    glpsol('--glp', 'problem', '--nomip', '--write', 'solution');
    const [, rows, objective] = /^s bas (\d+) \d+ f f (\S+)/m.exec(readFileSync(join(cwd, 'solution'), 'utf8')) ?? [];
    return { rows: Number(rows), objective: Number(objective) };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function ours(problem: Problem, engines: Engines) {
  const result = engines.solveLp(affineRows(problem).programOn(''));
  const objective = result.status === 'optimal' ? measure(problem, result.x).objective : NaN;
  return { rows: problem.constraints.length, objective };
}

export async function run([folder = '/usr/share/doc/glpk-utils/examples']: string[]): Promise<void> {
  if (!existsSync(folder) || spawnSync('glpsol', ['--version']).error)
    return console.log('Skipped: install glpk-utils.');
  const engines = await loadEngines({ highs: true });
  const counts = { agree: 0, differ: 0, refused: 0 };
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.mod'))) {
    const path = resolve(folder, name);
    const files = [{ name, text: readFileSync(path, 'utf8') }];
    let problem: Problem;
    try {
      problem = readAmpl(files);
    } catch (error) {
      counts.refused++;
      console.log(`${name}: ${faultOf(error).message}`);
      continue;
    }
    const [a, b] = [ours(problem, engines), theirs(path)];
    const objectives = parseAmpl(files).statements.filter(({ kind }) => kind === 'objective').length;
    const agrees =
      a.rows + objectives === b.rows && Math.abs(a.objective - b.objective) <= 1e-6 * (1 + Math.abs(b.objective));
    counts[agrees ? 'agree' : 'differ']++;
    if (!agrees) console.log(`${name}: DIFFERS`, a, b);
  }
  console.log(counts);
}
