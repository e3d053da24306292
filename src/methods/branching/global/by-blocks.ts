import { linearForm } from '../../../engines/tableau/linear-form.ts';
import { measure } from '../../../model/evaluate.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { retold } from '../../shared/quietly.ts';
import type { Step } from '../../steps.ts';
import { proofByBlocks } from './block-proof.ts';
import type { Block } from './blocks.ts';
import { searchOneTree, type Settings } from './one-tree.ts';

/** Every block gets this many nodes first, so that a run that is stopped has a point and a bound for all of them. */
const FIRST_NODES = 50;

/** Searches independent blocks one by one: their trees add up, where in one search they would multiply. */
export function* searchByBlocks(
  problem: Problem,
  blocks: readonly Block[],
  context: Context,
  settings: Settings,
): Steps {
  yield {
    kind: 'parameter',
    say: 'The model falls into {blocks} blocks that share no variable, so each gets a tree of its own.',
    values: { blocks: blocks.length },
  };
  const results = blocks.map((): Outcome => ({ stop: 'iteration-limit' }));
  const combined = () => combine(problem, blocks, results);
  let nodesLeft = settings.nodes;
  const count: Context['count'] = (name, amount = 1) => {
    if (name === 'nodes') nodesLeft -= amount;
    context.count(name, amount);
  };

  for (const most of [FIRST_NODES, Infinity]) {
    for (const [b, block] of blocks.entries()) {
      const before = results[b];
      if (before.stop !== 'iteration-limit' || context.clock.expired() || (most === Infinity && nodesLeft < 1))
        continue;
      const known = before.x ?? (settings.known && Float64Array.from(block.variables, (j) => settings.known?.[j] ?? 0));
      const own = {
        nodes: Math.max(1, Math.min(most, nodesLeft)),
        known,
        crew: settings.crew,
        plainBounds: context.certify,
      };
      const result = yield* inBlock(block, searchOneTree(block.problem, { ...context, count }, own));
      const weaker = result.stop !== 'converged' && (result.bound ?? -Infinity) < (before.bound ?? -Infinity);
      results[b] = weaker ? { ...before, stop: result.stop, x: result.x } : result;
      if (result.infeasible) {
        const claim = { stop: 'converged', infeasible: 'proved' } as const;
        return {
          ...claim,
          certificate: context.certify ? proofByBlocks(problem, [block], [result], claim) : undefined,
        };
      }
      yield blockStep(problem, b, results[b], b === blocks.length - 1 || most === Infinity ? combined() : undefined);
    }
  }
  const whole = combined();
  const claim: Outcome =
    whole.stop !== 'converged' && context.clock.expired() ? { ...whole, stop: 'time-limit' } : whole;
  return context.certify ? { ...claim, certificate: proofByBlocks(problem, blocks, results, claim) } : claim;
}

function combine(problem: Problem, blocks: readonly Block[], results: readonly Outcome[]): Outcome {
  function joined(partOf: (result: Outcome) => Vector | undefined): Vector {
    const whole = new Float64Array(problem.variables.length);
    results.forEach((result, b) => partOf(result)?.forEach((value, k) => (whole[blocks[b].variables[k]] = value)));
    return whole;
  }
  const x = results.every((result) => result.x) ? joined((result) => result.x) : undefined;
  const escaping = results.find(({ ray }) => ray);
  if (x && escaping)
    return { stop: 'converged', x, ray: joined((result) => (result === escaping ? result.ray : undefined)) };
  const least = results.reduce((total, { bound }) => total + (bound ?? -Infinity), linearForm(problem).offset);
  const { stop = 'converged', message } = results.find((result) => result.stop !== 'converged') ?? {};
  return { stop, x, bound: Number.isFinite(least) ? senseFactor(problem) * least + 0 : undefined, message };
}

function blockStep(problem: Problem, b: number, { stop }: Outcome, whole: Outcome | undefined): Step {
  const incumbent = whole?.x && problem.objective ? measure(problem, whole.x).objective : undefined;
  return {
    kind: 'bound',
    say: `Block {block} ${stop === 'converged' ? 'is settled' : 'is not settled yet'}.`,
    values: { block: b + 1 },
    x: whole?.x,
    bounds: whole && { incumbent, bound: whole.bound },
  };
}

/** Shows a block's search without what has a meaning only in its own variables and objective. */
function inBlock({ pairs }: Block, search: Steps): Steps {
  return retold(search, ({ kind, phase, say, values, node, table, conflicts }) => {
    const branch = node?.branch && { ...node.branch, pair: pairs[node.branch.pair] };
    return { kind, phase, say, values, table, conflicts, node: node && { ...node, branch } };
  });
}
