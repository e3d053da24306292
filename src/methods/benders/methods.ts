import { hasAffineRows, hasConvexPieces, objectiveDegree } from '../../model/classify.ts';
import { sidesOf, type Problem } from '../../model/problem.ts';
import { fitsTableau } from '../branching/sizes.ts';
import { defineMethod, type Method } from '../method.ts';
import { refuseIntegers, TOO_LARGE } from '../shared/refusals.ts';
import { BENDERS_OPTIONS, QP_OPTIONS, TREE_OPTIONS } from './options.ts';

function refuseUnlessConvex(problem: Problem): string | undefined {
  if (!hasAffineRows(problem)) return 'It needs linear constraints and pairs.';
  if (!hasConvexPieces(problem)) return 'It needs a linear or convex quadratic objective.';
  const twoSided = problem.pairs.find((pair) => sidesOf(pair).length > 2);
  if (twoSided) return `It takes pairs with one bound, and ${twoSided.name} has two.`;
  return refuseIntegers(problem) ?? (fitsTableau(problem) ? undefined : TOO_LARGE);
}

const refuseUnlessLinear = (problem: Problem): string | undefined =>
  objectiveDegree(problem) > 1 ? 'It needs a linear objective.' : refuseUnlessConvex(problem);

const benders = defineMethod({
  id: 'benders',
  title: 'Logical Benders',
  summary: 'Solves one piece of a linear model at a time, and learns a clause that rules out many. Proves its answer.',
  family: 'global',
  source: 'Hu, Mitchell, Pang, Bennett and Kunapuli 2008',
  options: BENDERS_OPTIONS,
  refusal: refuseUnlessLinear,
  load: async () => (await import('./pools/benders.ts')).benders,
});

const bendersTree = defineMethod({
  id: 'benders-tree',
  title: 'Tree-guided Benders',
  summary: 'Proves or corrects a big-M solution of a linear model, with minimal clauses and a tree built from them.',
  family: 'global',
  source: 'Jara-Moroni, Mitchell, Pang and Wächter 2020',
  options: TREE_OPTIONS,
  refusal: refuseUnlessLinear,
  needsHighs: (_, { bigMStage }) => bigMStage,
  load: async () => (await import('./tree/benders-tree.ts')).bendersTree,
});

const bendersQp = defineMethod({
  id: 'benders-qp',
  title: 'Two-stage Benders',
  summary: 'Solves a convex quadratic model in a box, and rules out the rest by clauses. Proves its answer.',
  family: 'global',
  source: 'Bai, Mitchell and Pang 2013',
  options: QP_OPTIONS,
  refusal: refuseUnlessConvex,
  load: async () => (await import('./quadratic/benders-qp.ts')).bendersQp,
});

export const BENDERS_METHODS: readonly Method[] = [benders, bendersTree, bendersQp];
