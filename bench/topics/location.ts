// usage: location [NODES [SEEDS [SECONDS [SEARCH...]]]]. Each instance is solved by each search, in one run.
import { generate } from '../../src/gallery/generators/registry.ts';
import { readProblem } from '../../src/formats/read.ts';
import { solve } from '../../src/index.ts';
import type { OptionValues } from '../../src/methods/options.ts';
import { designCount } from '../../src/model/questions/location/location.ts';

const SEARCHES: Readonly<Record<string, OptionValues>> = {
  enumeration: { search: 'enumeration' },
  'single-level': {},
  bilevel: { relaxation: 'bilevel' },
  'any-spending': { spendAll: false },
  'leaves-only': { q: 0 },
  'no-local-bounds': { localBounds: false },
  'warm-start': { warmStart: 1 },
  'single-tree': { search: 'single-tree' },
  heuristic: { search: 'heuristic' },
  milp: { search: 'milp' },
};

const SAMPLE = ['single-level', 'bilevel', 'any-spending'];

export async function run([nodes = '9', seeds = '8', seconds = '60', ...chosen]: string[]): Promise<void> {
  const unknown = chosen.find((name) => !(name in SEARCHES));
  if (unknown) throw new Error(`There is no search ${unknown}. The searches are ${Object.keys(SEARCHES).join(', ')}.`);
  const rows = [];
  for (let seed = 1; seed <= Number(seeds); seed++) {
    const problem = readProblem([generate('mip-ec', { nodes }, seed)]);
    const affordable = problem.question?.class === 'CC-FLP' ? designCount(problem.question) : NaN;
    let reference: { objective: number; equilibria: number } | undefined;
    for (const search of new Set(['enumeration', ...(chosen.length > 0 ? chosen : SAMPLE)])) {
      const before = process.cpuUsage();
      const result = await solve(problem, { method: 'mip-ec', options: SEARCHES[search], timeLimit: Number(seconds) });
      const [objective, { designs, equilibria, nodes: treeNodes = 0 }] = [result.objective ?? NaN, result.counts];
      const agrees = reference && Math.abs(objective - reference.objective) <= 1e-6 * (1 + objective);
      rows.push({
        seed,
        search,
        status: result.status,
        objective: Number(objective.toFixed(6)),
        agrees,
        affordable,
        designs,
        equilibria,
        fewer: reference && equilibria < reference.equilibria,
        nodes: treeNodes,
        seconds: Number(result.seconds.toFixed(2)),
        cpu: Number((process.cpuUsage(before).user / 1e6).toFixed(2)),
      });
      if (search === 'enumeration' && result.status === 'optimal') reference = { objective, equilibria };
    }
  }
  console.table(rows);
}
