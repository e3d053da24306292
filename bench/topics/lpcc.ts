// usage: lpcc [COLLECTION [NAME-REGEX [SECONDS [SOLVER,...]]]], or lpcc all [SOLVER,...] for every collection in full.
// The solver `global:N` searches on N threads.
// `global` beside the usual way to solve an LPCC: a binary for each pair and a guessed big-M, on HiGHS and on GLPK.
import { readFileSync } from 'node:fs';
import { threadCrew } from '../../src/cli/crew.ts';
import { loadEngines } from '../../src/engines/linear/load.ts';
import { linearForm } from '../../src/engines/tableau/linear-form.ts';
import { read, solve, type Problem } from '../../src/index.ts';
import { measure } from '../../src/model/evaluate.ts';
import { sum, variable, type Expression } from '../../src/model/expression.ts';
import { countdown } from '../../src/numerics/clock.ts';
import { collection, filesOf, type Entry } from '../collections.ts';

const BIG_M = 1000;

const CREW_SCRIPT = new URL('../../dist/node/crew-worker.js', import.meta.url);

/** Collection, names and seconds. The smallest come first, since the peak of memory never falls. */
const ALL = [
  ['sos1', '^(tpesc|sparse2)', '60'],
  ['lpcc-random', '_2_100_', '60'],
  ['lpcc-bilevel', '.', '120'],
  ['lpcc-random', '_2_150_', '120'],
  ['lpcc-random', '_2_200_', '300'],
  ['lpcc-inverse-qp', '.', '60'],
];

type Solver = (
  problem: Problem,
  seconds: number,
) => Promise<{ proved: boolean; objective?: number; bound?: number; nodes?: number }>;

const own =
  (method: string, threads = 1): Solver =>
  async (problem, timeLimit) => {
    const crew = threadCrew(threads - 1, CREW_SCRIPT);
    const { status, objective, bound, counts } = await solve(problem, { method, timeLimit, crew });
    return {
      proved: status === 'optimal',
      objective: objective ?? undefined,
      bound: bound ?? undefined,
      nodes: counts.nodes,
    };
  };

const SOLVERS: Readonly<Record<string, Solver>> = {
  global: own('global'),
  ...Object.fromEntries([2, 3, 4, 8].map((threads) => [`global:${threads}`, own('global', threads)])),
  'branch-cut': own('branch-cut'),
  sos1: own('sos1'),
  highs: (problem, seconds) => solveWithBigM(problem, seconds, true),
  glpk: (problem, seconds) => solveWithBigM(problem, seconds, false),
};

export async function run(args: string[]): Promise<void> {
  if (args[0] !== 'all') return compare(args);
  for (const suite of ALL) {
    console.log(`\n## ${suite.join(' ')}`);
    await compare([...suite, args[1] ?? 'global']);
  }
}

async function compare([
  name = 'lpcc-random',
  only = '20104_',
  limit = '10',
  names = 'global,highs,glpk',
]: string[]): Promise<void> {
  const entries = collection(name, new RegExp(only));
  if (entries.length === 0) return console.log(`No instance of ${name} matches ${only}.`);
  const solvers = names.split(',');
  const unknown = solvers.find((solver) => !Object.hasOwn(SOLVERS, solver));
  if (unknown !== undefined)
    return console.log(`There is no solver "${unknown}". Choose from: ${Object.keys(SOLVERS).join(', ')}.`);
  await loadEngines({ highs: true });
  const times = solvers.map((): { seconds: number; right: boolean; nodes?: number }[] => []);
  console.log(['instance'.padEnd(24), ...solvers.map((solver) => solver.padEnd(34))].join(' '));
  for (const entry of entries) {
    const problem = name.startsWith('lpcc') ? readLpcc(entry) : read(filesOf(entry).slice(0, 1));
    const cells = [];
    for (const [k, solver] of solvers.entries()) {
      const began = performance.now();
      const { proved, objective = NaN, bound = NaN, nodes } = await SOLVERS[solver](problem, Number(limit));
      const seconds = (performance.now() - began) / 1000;
      const right = proved && Math.abs(objective - (entry.best ?? objective)) <= 1e-5 * (1 + Math.abs(objective));
      times[k].push({ seconds: right ? seconds : Number(limit), right, nodes });
      const off = (value: number) =>
        `${((100 * Math.abs(value - (entry.best ?? NaN))) / Math.abs(entry.best ?? NaN)).toFixed(2)}%`;
      const open = `open (point ${off(objective)}, bound ${off(bound)} off)`.replaceAll('NaN%', 'none');
      cells.push(
        `${seconds.toFixed(2).padStart(7)} s ${right ? 'proved' : proved ? 'WRONG' : open}${nodes ? `, ${nodes} nodes` : ''}`.padEnd(
          34,
        ),
      );
    }
    console.log([entry.name.padEnd(24), ...cells].join(' '));
  }
  times.forEach((runs, k) => {
    const mean = geometricMean(runs.map(({ seconds }) => seconds));
    const nodes = geometricMean(runs.map((run) => run.nodes || NaN));
    console.log(
      `${solvers[k]}: ${runs.filter(({ right }) => right).length} of ${runs.length} proved, geometric mean ${mean.toFixed(2)} s (a miss counts as ${limit} s)${nodes ? ` and ${Math.round(nodes)} nodes` : ''}`,
    );
  });
  console.log(`peak memory ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

const geometricMean = (values: number[]) =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);

async function solveWithBigM(problem: Problem, seconds: number, highs: boolean): ReturnType<Solver> {
  const n = problem.variables.length;
  const row = (name: string, body: Expression, lower: number, upper: number) => ({ name, body, lower, upper });
  const mixed: Problem = {
    objective: problem.objective,
    variables: [
      ...problem.variables,
      ...problem.pairs.map(({ name }) => ({ name, lower: 0, upper: 1, start: 0, integer: true })),
    ],
    constraints: [
      ...problem.constraints,
      ...problem.pairs.flatMap(({ name, G, H }, i) => [
        row(name, G, 0, Infinity),
        row(name, H, 0, Infinity),
        row(name, sum([G, variable(n + i)], [1, -BIG_M]), -Infinity, 0),
        row(name, sum([H, variable(n + i)], [1, BIG_M]), -Infinity, BIG_M),
      ]),
    ],
    pairs: [],
  };
  const integers = mixed.variables.flatMap(({ integer }, j) => (integer ? [j] : []));
  const result = (await loadEngines({ highs })).solveMilp(
    { ...linearForm(mixed).program, integers },
    { clock: countdown(seconds) },
  );
  return {
    proved: result.status === 'optimal',
    objective: 'x' in result ? measure(problem, result.x.slice(0, n)).objective : undefined,
    nodes: highs ? result.nodes : undefined,
  };
}

/** The format of Yu, Mitchell and Pang: n, m, k; c, d, b, q; then A, B, N and M by compressed rows. */
function readLpcc({ paths }: Entry): Problem {
  const numbers = readFileSync(paths[0], 'utf8').match(/-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? [];
  let at = 0;
  const take = (count: number) => numbers.slice(at, (at += count)).map(Number);
  const [n, m, k] = take(3);
  const [c, d, b, q] = [n, m, k, m].map(take);
  const all = Array.from({ length: n + m }, (_, j) => variable(j));
  const [A, B, N, M] = [0, n, 0, n].map((first) => {
    const [rows, , size] = take(3);
    const [starts, counts, columns, values] = [rows, rows, size, size].map(take);
    return starts.map((start, i) =>
      sum(
        columns.slice(start, start + counts[i]).map((j) => all[first + j]),
        values.slice(start, start + counts[i]),
      ),
    );
  });
  const nonnegative = { lower: 0, upper: Infinity };
  return {
    variables: all.map((_, j) => ({
      name: j < n ? `x[${j + 1}]` : `y[${j - n + 1}]`,
      ...nonnegative,
      start: 0,
      integer: false,
    })),
    objective: { name: 'f', sense: 'min', body: sum(all, [...c, ...d]) },
    constraints: b.map((lower, i) => ({ name: `row[${i + 1}]`, body: sum([A[i], B[i]]), lower, upper: Infinity })),
    pairs: q.map((offset, i) => ({
      name: `pair[${i + 1}]`,
      G: all[n + i],
      H: sum([N[i], M[i]], undefined, offset),
      ...nonnegative,
    })),
  };
}
