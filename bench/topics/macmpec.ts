// usage: npm run bench -- macmpec [METHODS [NAMES [SECONDS]]], with METHODS joined by commas and NAMES a pattern.
// BIACTIVE_PEER names a program that solves an .nl file and prints {"solved", "seconds"}; it then runs beside them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { faultOf, read, solve, write } from '../../src/index.ts';
import { collection, filesOf, type Entry } from '../collections.ts';

const SAMPLE = '^(bard|ex9|gnash1.$|flp|outrata|scholtes|pack-.*-8|qpec-100-1)';
const RATIOS = [1, 2, 4, 10, 100];
const LARGE = 500;

/** The seconds that a solver took, or Infinity if it did not solve the problem. */
type Solver = (entry: Entry) => Promise<number>;

const ours =
  (method: string, timeLimit: number): Solver =>
  async (entry) => {
    try {
      const { verdict, seconds } = await solve(read(filesOf(entry)), { method, timeLimit });
      return verdict?.B ? seconds : Infinity;
    } catch (error) {
      if (faultOf(error).kind === 'unsupported') return Infinity;
      throw error;
    }
  };

const peer =
  (program: string, timeLimit: number): Solver =>
  async (entry) => {
    const folder = mkdtempSync(join(tmpdir(), 'biactive-'));
    const file = join(folder, 'model.nl');
    writeFileSync(file, write(read(filesOf(entry)), 'nl'));
    const { stdout, status } = spawnSync(program, [file], { encoding: 'utf8', timeout: 1000 * timeLimit });
    rmSync(folder, { recursive: true });
    const answer = status === 0 ? (JSON.parse(stdout) as { solved: boolean; seconds: number }) : undefined;
    return answer?.solved ? answer.seconds : Infinity;
  };

export async function run([methods = 'auto', names = SAMPLE, seconds = '60']: string[]): Promise<void> {
  const entries = collection('macmpec', new RegExp(names)).filter(({ status }) => status !== 'infeasible');
  if (entries.length === 0) return console.log('MacMPEC is not there. BIACTIVE_DATA names the folder that holds it.');
  const solvers = new Map(methods.split(',').map((method) => [method, ours(method, Number(seconds))]));
  if (process.env.BIACTIVE_PEER) solvers.set('peer', peer(process.env.BIACTIVE_PEER, Number(seconds)));
  const ids = [...solvers.keys()];
  const times: number[][] = [];
  console.log(['problem'.padEnd(22), ...ids].join('\t'));
  for (const entry of entries) {
    const row: number[] = [];
    for (const solver of solvers.values()) row.push(await solver(entry));
    times.push(row);
    console.log([entry.name.padEnd(22), ...row.map((time) => (time < Infinity ? time.toFixed(3) : '-'))].join('\t'));
  }

  console.log(`\nSolved of ${entries.length}, and within ${RATIOS.join(', ')} times the fastest:`);
  ids.forEach((id, k) => {
    const solved = times.filter((row) => row[k] < Infinity);
    const profile = RATIOS.map((ratio) => solved.filter((row) => row[k] <= ratio * Math.min(...row)).length);
    console.log([id.padEnd(22), solved.length, ...profile].join('\t'));
  });
  if (!solvers.has('peer')) return;
  for (const least of [0, LARGE]) {
    const logs = times
      .flatMap((row, i) => ((entries[i].variables ?? 0) >= least ? Math.log(row[0] / row[ids.length - 1]) : []))
      .filter(Number.isFinite);
    const mean = Math.exp(logs.reduce((total, log) => total + log, 0) / logs.length);
    if (logs.length > 0)
      console.log(
        `${ids[0]} over the peer, ${least} or more variables: ${mean.toFixed(2)} (geometric mean of ${logs.length})`,
      );
  }
}
