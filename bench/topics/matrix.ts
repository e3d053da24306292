// usage: matrix [PART [REGEX [SECONDS [METHOD]]]]. PART is lcp, boxqp, stable, clique, eicp, soc, tabu, or all.
// Without arguments each part runs on a sample.
import { readDimacs } from '../../src/formats/tables/dimacs.ts';
import { solve, type Problem, type Result } from '../../src/index.ts';
import type { OptionValues } from '../../src/methods/options.ts';
import { cliqueMatrix } from '../../src/model/questions/graph.ts';
import { problemOf } from '../../src/model/questions/state.ts';
import { mapEntries, range, transposed } from '../../src/numerics/dense/matrix.ts';
import { formatNumber } from '../../src/numerics/format.ts';
import { generated } from '../../src/testing/questions.ts';
import { collection, filesOf, type Entry } from '../collections.ts';

interface Trial {
  readonly name: string;
  problem(): Problem;
  readonly method?: string;
  readonly options?: OptionValues;
  passes(result: Result): boolean;
}

interface Part {
  readonly goal: string;
  readonly seconds: number;
  /** The trials that make up the goal, and the few of a sample. */
  readonly whole: RegExp;
  readonly sample: RegExp;
  trials(): Trial[];
}

function numbersOf(entry: Entry) {
  const all = (filesOf(entry)[0].text.match(/-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? []).map(Number);
  let at = 0;
  const vector = (length: number) => Float64Array.from(all.slice(at, (at += length)));
  return { vector, matrix: (order: number) => range(order).map(() => vector(order)) };
}

const provesValue = (best: number) => (result: Result) =>
  result.status === 'optimal' && Math.abs((result.objective ?? NaN) - best) <= 1e-5 * (1 + Math.abs(best));

const isSolved = ({ status }: Result) => status === 'feasible';

const product = <A, B>(as: readonly A[], bs: readonly B[]) => as.flatMap((a) => bs.map((b) => [a, b] as const));

const PARTS: Record<string, Part> = {
  lcp: {
    ...{ goal: 'Siconos LCPs solved or proved unsolvable', seconds: 60, whole: /./, sample: /./ },
    trials: () =>
      collection('siconos-lcp').map((entry) => ({
        name: entry.name,
        problem() {
          const take = numbersOf(entry);
          const [n] = take.vector(6);
          return problemOf({ class: 'LCP', M: transposed(take.matrix(n)), q: take.vector(n) });
        },
        passes: ({ status }) => status === (entry.status ?? 'feasible'),
      })),
  },
  boxqp: {
    ...{ goal: 'box QPs proved optimal', seconds: 60, whole: /spar0[23]0/, sample: /spar0[23]0/ },
    trials: () =>
      collection('boxqp').map((entry) => ({
        name: entry.name,
        problem() {
          const take = numbersOf(entry);
          const [n] = take.vector(1);
          const f = take.vector(n).map((value) => -value);
          return problemOf({ class: 'box QP', f, H: mapEntries(take.matrix(n), (value) => -value) });
        },
        passes: provesValue(-(entry.best ?? NaN)),
      })),
  },
  stable: {
    ...{ goal: 'stability-number QPs proved optimal', seconds: 60, whole: /./, sample: /./ },
    trials: () =>
      collection('stqp-stable').map((entry) => ({
        name: entry.name,
        problem() {
          const take = numbersOf(entry);
          return problemOf({
            class: 'standard QP',
            Q: mapEntries(take.matrix(take.vector(1)[0]), (value) => value / 2),
          });
        },
        passes: provesValue(entry.best ?? NaN),
      })),
  },
  clique: {
    ...{ goal: 'DIMACS graphs refuted one below the clique number', seconds: 60, whole: /./, sample: /./ },
    trials: () =>
      collection('dimacs-clique').map((entry) => ({
        name: entry.name,
        problem() {
          const { rows } = readDimacs(filesOf(entry)[0]);
          const graph = { order: rows.length, joined: (i: number, j: number) => rows[i][j] !== 0 };
          return problemOf({ class: 'copositivity', M: cliqueMatrix(graph, (entry.best ?? NaN) - 1) });
        },
        passes: ({ answer, evidence }) => answer === 'not-copositive' && evidence?.clique?.length === entry.best,
      })),
  },
  eicp: {
    ...{ goal: 'eigenvalue problems solved by eicp-admm', seconds: 30, whole: /./, sample: /-1000$/ },
    trials: () =>
      product(['1', '2', '5', '6'], [50, 100, 250, 500, 1000]).map(([set, order]) => ({
        name: `set${set}-${order}`,
        problem: () => generated('eicp', { set, order }),
        method: 'eicp-admm',
        options: { preprocess: false },
        passes: isSolved,
      })),
  },
  soc: {
    ...{ goal: 'cone eigenvalue problems solved by soc-eicp', seconds: 60, whole: /./, sample: /-(5|10)-2/ },
    trials: () =>
      product(product(['RNI', 'RNB', 'RSI', 'RSB'], [true, false]), product([5, 10, 20, 30, 40, 50], [1, 2, 3]))
        .filter(([, [order, cones]]) => order > 5 || cones < 3)
        .map(([[family, signed], [order, cones]]) => ({
          name: `${family}${signed ? '±' : '+'}-${order}-${cones}`,
          problem: () => generated('soc-eicp', { family, signed, order, cones }, order + cones),
          passes: isSolved,
        })),
  },
  tabu: {
    ...{ goal: 'subset-sum LCPs solved by lcp-tabu from P1', seconds: 60, whole: /./, sample: /-(20|50)-/ },
    trials: () =>
      product(['nsd', 'indefinite', 'weights'], product([20, 50, 100, 150], [25, 50, 75])).map(
        ([form, [items, share]]) => ({
          name: `${form}-${items}-${share}`,
          problem: () => generated('subset-sum', { form, items, share }, items + share),
          method: 'lcp-tabu',
          options: { rootPivots: 50, childPivots: 30 },
          passes: isSolved,
        }),
      ),
  },
};

export async function run([wanted, only, seconds, usual = 'global']: string[]): Promise<void> {
  if (wanted && wanted !== 'all' && !(wanted in PARTS))
    return console.log(`The parts are ${Object.keys(PARTS).join(', ')}.`);
  for (const [id, part] of Object.entries(PARTS).filter(([name]) => !wanted || wanted === 'all' || name === wanted)) {
    const timeLimit = seconds ? Number(seconds) : part.seconds;
    const chosen = only ? new RegExp(only) : wanted ? part.whole : part.sample;
    const times: number[] = [];
    const trials = part.trials().filter(({ name }) => chosen.test(name));
    for (const { name, problem, method = usual, options, passes } of trials) {
      const result = await solve(problem(), { method, options, timeLimit });
      const passed = passes(result) && result.seconds <= timeLimit;
      if (passed) times.push(result.seconds);
      const counts = Object.entries(result.counts).flatMap(([key, count]) => (count > 0 ? [`${key} ${count}`] : []));
      const outcome = `${result.answer ?? result.status} by ${result.method}, ${formatNumber(result.seconds, 2)} s`;
      if (wanted || !passed) console.log(`  ${passed ? '' : 'MISSED '}${name}: ${outcome} (${counts.join(', ')})`);
    }
    const slowest = times.length > 0 ? `, the slowest in ${formatNumber(Math.max(...times), 2)} s` : '';
    console.log(`${id}: ${times.length} of ${trials.length} ${part.goal} within ${timeLimit} s each${slowest}`);
  }
}
