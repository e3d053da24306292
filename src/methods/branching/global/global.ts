import { hasConvexPieces, integersOf, objectiveDegree } from '../../../model/classify.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { quietly } from '../../shared/quietly.ts';
import { blocksOf } from './blocks.ts';
import { searchByBlocks } from './by-blocks.ts';
import { searchOneTree, type Settings } from './one-tree.ts';

/** With no more pairs and integers than this, one tree is small enough, and easier to follow. */
const FEW = 10;

/** For affine rows and a linear or convex quadratic objective. */
export function solveGlobally(
  problem: Problem,
  context: Context,
  nodes = 1e9,
  more: Pick<Settings, 'known' | 'crew'> = {},
): Steps {
  const choices = problem.pairs.length + integersOf(problem).length;
  // A certificate can state the bound of a block only if its objective is linear.
  const divisible = choices > FEW && !(context.certify && objectiveDegree(problem) === 2);
  const blocks = divisible ? blocksOf(problem) : [];
  const settings = { ...more, nodes };
  return blocks.length > 1
    ? searchByBlocks(problem, blocks, context, settings)
    : searchOneTree(problem, context, settings);
}

/** For a run whose own argument fits no certificate: if one is wanted, a second search proves its answer. */
export function* provedAfterwards(problem: Problem, context: Context, run: Steps): Steps {
  const outcome = yield* run;
  const wanted = context.certify && !outcome.certificate && !outcome.ray && outcome.stop === 'converged';
  if (!wanted || !hasConvexPieces(problem)) return outcome;
  yield { kind: 'parameter', say: 'The run leaves no tree of multipliers, so a search on the pairs writes the proof.' };
  const proved = yield* quietly(solveGlobally(problem, { ...context, count() {} }, undefined, { known: outcome.x }));
  return proved.stop === 'converged' ? proved : { ...outcome, certificate: proved.certificate };
}
