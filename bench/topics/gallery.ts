// Every example of the gallery under every method that takes it, looking for what no visitor should meet.
// Arguments: [SECONDS FOR EACH RUN] [EXAMPLE]...
import { readProblem } from '../../src/formats/read.ts';
import type { Example } from '../../src/gallery/examples/example.ts';
import { EXAMPLES } from '../../src/gallery/examples/examples.ts';
import { methodsFor } from '../../src/library/methods.ts';
import { solve, type Result } from '../../src/library/solve.ts';
import { sentenceOf } from '../../src/methods/steps.ts';
import { faultOf } from '../../src/model/errors.ts';
import { senseFactor, type Problem } from '../../src/model/problem.ts';

const GARBLED = /\{\w+\}|\bNaN\b|\bundefined\b|\bnull\b|\[object /;
/** Of 1 + |objective|. A point that is feasible to 1e-6 may beat the optimum by more than that. */
const SLACK = 1e-4;
/** Seconds past the limit. The verdict gets two of them. */
const OVERRUN = 3;

interface Trial {
  readonly method: string;
  readonly result?: Result;
  readonly faults: readonly string[];
}

async function tryMethod(problem: Problem, example: Example, method: string, timeLimit: number): Promise<Trial> {
  const options = method === example.method ? example.options : {};
  const sentences = new Set<string>();
  try {
    const result = await solve(problem, {
      ...{ method, options, timeLimit, start: example.start },
      onSteps: (steps) => steps.forEach((step) => sentences.add(sentenceOf(step))),
    });
    const garbled = [...sentences, result.message, result.evidence?.sentence].find((text) => GARBLED.test(text ?? ''));
    const faults = [
      result.stop === 'failed' && `failed: ${result.message}`,
      result.seconds > timeLimit + OVERRUN && `took ${result.seconds.toFixed(1)} s`,
      garbled && `says "${garbled}"`,
    ];
    return { method, result, faults: faults.filter((fault) => typeof fault === 'string') };
  } catch (error) {
    return { method, faults: [`threw: ${faultOf(error).message}`] };
  }
}

/** Whether `other` shows that what `claim` says of the whole model is false. */
function refutes(other: Result, claim: Result, sense: number): boolean {
  const answers = [claim, other].flatMap(({ answer = 'undecided' }) => (answer === 'undecided' ? [] : [answer]));
  if (new Set(answers).size > 1) return true;
  if (claim.status === 'infeasible') return other.verdict?.feasible === true;
  const limit = claim.bound ?? (claim.status === 'optimal' ? claim.objective : null);
  if (limit === null || !Number.isFinite(limit)) return false;
  if (other.status === 'unbounded') return true;
  if (!other.verdict?.feasible || other.objective === null) return false;
  return sense * (limit - other.objective) > SLACK * (1 + Math.abs(limit));
}

const outcomeOf = ({ status, answer, objective, bound }: Result) =>
  `${answer ?? status} (objective ${objective}, bound ${bound})`;

function contradictionsOf(trials: readonly Trial[], sense: number): string[] {
  return trials.flatMap(({ method, result }) => {
    const rival = result && trials.find((other) => other.result && refutes(other.result, result, sense));
    return result && rival?.result
      ? [`${method} gives ${outcomeOf(result)}, but ${rival.method} gives ${outcomeOf(rival.result)}`]
      : [];
  });
}

export async function run([seconds = '0.5', ...ids]: string[]): Promise<void> {
  const examples = EXAMPLES.filter(({ id }) => ids.length === 0 || ids.includes(id));
  const stops: Record<string, number> = {};
  let [runs, faults] = [0, 0];
  for (const example of examples) {
    const problem = readProblem(example.files);
    const trials: Trial[] = [];
    for (const { id, refusal } of methodsFor(problem))
      if (refusal === undefined) trials.push(await tryMethod(problem, example, id, Number(seconds)));
    const found = [
      ...trials.flatMap(({ method, faults }) => faults.map((fault) => `${method} ${fault}`)),
      ...contradictionsOf(trials, senseFactor(problem)),
    ];
    for (const fault of found) console.log(`${example.id}: ${fault}`);
    for (const { result } of trials) if (result) stops[result.stop] = (stops[result.stop] ?? 0) + 1;
    runs += trials.length;
    faults += found.length;
  }
  console.log(`${examples.length} examples, ${runs} runs of at most ${seconds} s, ${faults} faults`);
  console.table(stops);
}
