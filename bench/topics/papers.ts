// The experiments of the papers behind benders-tree, dca, pip and pivot, in counts.
// Arguments: tree [PAIRS], dca [PAIRS], pip [VARIABLES], or linearised [MOST VARIABLES].
import { readAmpl } from '../../src/formats/ampl/read.ts';
import { generate } from '../../src/gallery/generators/registry.ts';
import { solve, type Result } from '../../src/library/solve.ts';
import type { OptionValues } from '../../src/methods/options.ts';
import { problemFunctions, OBJECTIVE_ROW, rowLayout } from '../../src/model/evaluate.ts';
import { scaled, sum, variable } from '../../src/model/expression.ts';
import { senseFactor, startOf, type Problem } from '../../src/model/problem.ts';
import { range } from '../../src/numerics/dense/matrix.ts';
import { rowOf } from '../../src/numerics/sparse.ts';
import { allFinite } from '../../src/numerics/vector.ts';
import { collection, filesOf } from '../collections.ts';

type Variants = Readonly<Record<string, readonly [method: string, options: OptionValues]>>;

const drawn = (id: string, options: OptionValues, seed: number) => readAmpl([generate(id, options, seed)]);
const mean = (values: readonly number[]) => values.reduce((a, b) => a + b, 0) / values.length;
const brief = (value: number) => Number(value.toPrecision(3));
const agree = (a: Result, b: Result) =>
  Math.abs((a.objective ?? NaN) - (b.objective ?? NaN)) <= 1e-5 * (1 + Math.abs(b.objective ?? 0));

/** A row for each variant, which `describe` makes from its results. */
async function tabulate(
  problems: readonly Problem[],
  variants: Variants,
  describe: (results: readonly Result[]) => Record<string, number>,
): Promise<void> {
  const rows: Record<string, object> = {};
  for (const [name, [method, options]] of Object.entries(variants))
    rows[name] = describe(await all(problems, method, options));
  console.table(rows);
}

async function all(problems: readonly Problem[], method: string, options: OptionValues = {}): Promise<Result[]> {
  const results = [];
  for (const problem of problems) results.push(await solve(problem, { method, options, timeLimit: 120 }));
  return results;
}

async function tree(pairs = 20): Promise<void> {
  console.log(`benders-tree on ten LPCCs of ${pairs} pairs whose relaxation leaves a gap; geometric means`);
  const [problems, optima]: [Problem[], Result[]] = [[], []];
  for (let seed = 1; problems.length < 10; seed++) {
    const problem = drawn('benders-lpcc', { pairs, leaders: pairs, rows: Math.round(0.9 * pairs) }, seed);
    const result = await solve(problem, { method: 'benders-tree' });
    if (result.counts.iterations === 0) continue;
    problems.push(problem);
    optima.push(result);
  }
  const settings = {
    ...Object.fromEntries(['Base', 'Spl', 'l1', 'Hyb'].map((preset) => [preset, { preset }])),
    'Hyb, equal weights': { weights: 'equal' },
    path: { sparsifier: 'path' },
  };
  const variants = Object.entries(settings).map(([name, options]) => [name, ['benders-tree', options]] as const);
  await tabulate(problems, Object.fromEntries(variants), (results) => {
    const typical = (name: string) => brief(Math.exp(mean(results.map(({ counts }) => Math.log(counts[name] || 1)))));
    const same = results.filter((result, k) => result.status === 'optimal' && agree(result, optima[k])).length;
    return { 'same optimum': same, iterations: typical('iterations'), sparsifications: typical('sparsifications') };
  });
}

async function dca(pairs = 30): Promise<void> {
  console.log(`dca on twenty inverse QPs of ${pairs} pairs`);
  const options = { pairs, variables: Math.round(0.75 * pairs), hessian: 'rotated' };
  const problems = range(20).map((k) => drawn('inverse-qp', options, k + 1));
  await tabulate(problems, { 'PL-E': ['dca', { enhanced: false }], 'PL-E*': ['dca', {}] }, (results) => ({
    feasible: results.filter(({ verdict }) => verdict?.feasible).length,
    'strongly stationary': results.filter(({ verdict }) => verdict?.S).length,
    'mean value': brief(mean(results.map(({ objective }) => objective ?? NaN))),
    subproblems: brief(mean(results.map(({ counts }) => counts.iterations))),
  }));
}

async function pip(variables = 15): Promise<void> {
  console.log(`pip on ten standard QPs of ${variables} variables, its subproblems solved by branching`);
  const problems = range(10).map((k) => drawn('nowak-stqp', { variables }, k + 1));
  const optima = await all(problems, 'stqp');
  const variants = [0.4, 0.6, 0.8, 0.9].map(
    (mostFree) => [`PIP(${mostFree})`, ['pip', { mostFree, subproblem: 'branching' }]] as const,
  );
  await tabulate(problems, Object.fromEntries(variants), (results) => ({
    optimal: results.filter((result, k) => agree(result, optima[k])).length,
    'mean value': brief(mean(results.map(({ objective }) => objective ?? NaN))),
    subproblems: brief(mean(results.map(({ counts }) => counts.iterations))),
  }));
}

/** The model with every function replaced by its tangent at the start, if it has one there. */
function tangentModel(problem: Problem): Problem[] {
  const [functions, x, at] = [problemFunctions(problem), startOf(problem), rowLayout(problem)];
  const [values, jacobian] = [functions.values(x), functions.jacobian(x)];
  if (!allFinite(values) || !allFinite(jacobian.values) || problem.variables.some(({ integer }) => integer)) return [];
  function tangent(row: number) {
    const { indices, values: slopes } = rowOf(jacobian, row);
    const offset = slopes.reduce((rest, slope, k) => rest - slope * x[indices[k]], values[row]);
    return sum(Array.from(indices, variable), [...slopes], offset);
  }
  const { variables, objective, constraints, pairs } = problem;
  return [
    {
      variables,
      objective: objective && { ...objective, body: scaled(senseFactor(problem), tangent(OBJECTIVE_ROW)) },
      constraints: constraints.map((own, i) => ({ ...own, body: tangent(OBJECTIVE_ROW + 1 + i) })),
      pairs: pairs.map((own, i) => ({ ...own, G: tangent(at.G + i), H: tangent(at.H + i) })),
    },
  ];
}

async function linearised(most = 30): Promise<void> {
  const entries = collection('macmpec').filter(({ variables }) => (variables ?? Infinity) <= most);
  const problems = entries.flatMap((entry) => tangentModel(readAmpl(filesOf(entry))));
  console.log(`${problems.length} MacMPEC models of up to ${most} variables, linearised at their start`);
  const truths = await all(problems, 'global');
  const variants: Variants = { global: ['global', {}], pivot: ['pivot', {}], dca: ['dca', {}], pip: ['pip', {}] };
  const statuses = ['optimal', 'stationary', 'feasible', 'unbounded', 'infeasible', 'locally-infeasible', 'unknown'];
  const isWrong = (result: Result, truth: Result) =>
    ['optimal', 'unbounded', 'infeasible'].includes(result.status) &&
    (result.status !== truth.status || (result.status === 'optimal' && !agree(result, truth)));
  await tabulate(problems, variants, (results) => ({
    ...Object.fromEntries(statuses.map((own) => [own, results.filter(({ status }) => status === own).length])),
    'at the optimum': results.filter(
      (result, k) => truths[k].status === 'optimal' && result.verdict?.feasible && agree(result, truths[k]),
    ).length,
    'against global': results.filter((result, k) => isWrong(result, truths[k])).length,
  }));
}

export async function run([only, size]: string[]): Promise<void> {
  for (const [name, experiment] of Object.entries({ tree, dca, pip, linearised }))
    if (only === undefined || only === name) await experiment(size === undefined ? undefined : Number(size));
}
