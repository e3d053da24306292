// usage: npm run bench -- macmpec [METHODS [NAMES [SECONDS]]], with METHODS joined by commas and NAMES a pattern
// or the most variables that a problem may have.
// BIACTIVE_PEER names a program that solves an .nl file and prints {"solved", "seconds", "objective"}; it then runs beside them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { faultOf, read, solve, write } from '../../src/index.ts';
import { collection, filesOf, type Entry } from '../collections.ts';

const SAMPLE = '^(bard|ex9|gnash1.$|flp|outrata|scholtes|pack-.*-8|qpec-100-1)';
const RATIOS = [1, 2, 4, 10, 100];
const LARGE = 500;
/** A value this near the best known, relative to 1 + its size, counts as reaching it. */
const NEAR_BEST = 1e-3;

/** `seconds` is Infinity for a problem that was not solved. */
interface Attempt {
  readonly seconds: number;
  /** Only of a feasible point. */
  readonly objective?: number | null;
  readonly refused?: boolean;
}
type Solver = (entry: Entry) => Promise<Attempt>;

const UNSOLVED: Attempt = { seconds: Infinity };

const ours =
  (method: string, timeLimit: number): Solver =>
  async (entry) => {
    try {
      const { verdict, seconds, objective } = await solve(read(filesOf(entry)), { method, timeLimit });
      return verdict?.feasible ? { seconds: verdict.B ? seconds : Infinity, objective } : UNSOLVED;
    } catch (error) {
      if (faultOf(error).kind === 'unsupported') return { ...UNSOLVED, refused: true };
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
    const answer = status === 0 ? (JSON.parse(stdout) as Attempt & { solved: boolean }) : undefined;
    return answer?.solved ? answer : UNSOLVED;
  };

export async function run([methods = 'auto', names = SAMPLE, seconds = '60']: string[]): Promise<void> {
  const all = /^\d+$/.test(names)
    ? collection('macmpec').filter(({ variables }) => (variables ?? Infinity) <= Number(names))
    : collection('macmpec', new RegExp(names));
  if (all.length === 0) return console.log('MacMPEC is not there. BIACTIVE_DATA names the folder that holds it.');
  const entries = all.filter(({ status }) => status !== 'infeasible');
  const timeLimit = Number(seconds);
  const solvers = new Map(methods.split(',').map((method) => [method, ours(method, timeLimit)]));
  if (process.env.BIACTIVE_PEER) solvers.set('peer', peer(process.env.BIACTIVE_PEER, timeLimit));
  const ids = [...solvers.keys()];
  const table: Attempt[][] = [];
  printRow('seconds (* misses the best)', ids);
  for (const entry of entries) {
    const row: Attempt[] = [];
    for (const solver of solvers.values()) row.push(await solver(entry));
    table.push(row);
    const cellOf = (own: Attempt) => own.seconds.toFixed(3) + (isBest(entry, own) ? '' : '*');
    printRow(
      entry.name,
      row.map((own) => (own.seconds < Infinity ? cellOf(own) : '-')),
    );
  }
  for (const entry of all.filter(({ status }) => status === 'infeasible')) {
    const { status, seconds } = await solve(read(filesOf(entry)), { method: ids[0], timeLimit });
    printRow(entry.name, [seconds.toFixed(3), `listed as infeasible; ${ids[0]} says ${status}`]);
  }
  if (entries.length > 0) printProfile(ids, entries, table);
  if (solvers.has('peer')) printMeans(ids[0], entries, table);
  console.log(
    `Peak memory, with all our solves in one process: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  );
}

const printRow = (name: string, cells: readonly (string | number)[]) =>
  console.log([name.padEnd(28), ...cells].join('\t'));

const isBest = ({ best, sense }: Entry, { objective }: Attempt): boolean =>
  objective !== undefined &&
  (best === null || (sense === 'max' ? -1 : 1) * ((objective ?? best) - best) <= NEAR_BEST * (1 + Math.abs(best)));

/** How many are accepted, end feasible, solved and at the best known value, and the shares solved within multiples of the fastest time. */
function printProfile(ids: readonly string[], entries: readonly Entry[], table: readonly Attempt[][]): void {
  const count = (holds: (row: Attempt[], i: number) => boolean) => table.filter(holds).length;
  const share = (holds: (row: Attempt[]) => boolean) => `${((100 * count(holds)) / table.length).toFixed(1)}%`;
  const fastest = (row: Attempt[]) => Math.min(...row.map(({ seconds }) => seconds));
  console.log();
  printRow(`of ${entries.length} problems`, [
    'taken',
    'feasible',
    'solved',
    'share',
    'best',
    ...RATIOS.map((ratio) => `<= ${ratio}x`),
  ]);
  ids.forEach((id, k) =>
    printRow(id, [
      count((row) => !row[k].refused),
      count((row) => row[k].objective !== undefined),
      count((row) => row[k].seconds < Infinity),
      share((row) => row[k].seconds < Infinity),
      count((row, i) => isBest(entries[i], row[k])),
      ...RATIOS.map((ratio) => share((row) => row[k].seconds < Infinity && row[k].seconds <= ratio * fastest(row))),
    ]),
  );
}

/** Over the problems that both the first method and the peer solve. */
function printMeans(id: string, entries: readonly Entry[], table: readonly Attempt[][]): void {
  for (const least of [0, LARGE]) {
    const logs = table
      .filter((_, i) => (entries[i].variables ?? 0) >= least)
      .map((row) => Math.log(row[0].seconds / row[row.length - 1].seconds))
      .filter(Number.isFinite);
    const mean = Math.exp(logs.reduce((total, log) => total + log, 0) / logs.length);
    if (logs.length > 0)
      console.log(
        `${id} over the peer, ${least} or more variables: ${mean.toFixed(2)} (geometric mean of ${logs.length})`,
      );
  }
}
