import { hasAffineRows, hasConvexPieces, objectiveDegree } from '../../model/classify.ts';
import { sidesOf, type Problem } from '../../model/problem.ts';
import { defineMethod, type Method } from '../method.ts';
import { refuseIntegers, refuseUnlessLinear, TOO_LARGE } from '../shared/refusals.ts';
import { BRANCH_CUT_OPTIONS } from './branch-cut/options.ts';
import { NODE_LIMIT } from './search/options.ts';
import { fitsTableau, suitsTableau } from './sizes.ts';
import { SOS1_OPTIONS } from './sos1/options.ts';

const refuseUnlessTableau = (problem: Problem): string | undefined =>
  refuseUnlessLinear(problem) ?? (fitsTableau(problem) ? undefined : TOO_LARGE);

const global = defineMethod({
  id: 'global',
  title: 'Global',
  summary: 'The best exact method for the model: proves the optimum, infeasibility or unboundedness, with no big-M.',
  family: 'automatic',
  source: 'After Yu, Mitchell and Pang 2019, and Fischer and Pfetsch 2017',
  options: { nodes: NODE_LIMIT },
  refusal(problem) {
    if (!hasAffineRows(problem)) return 'It needs linear constraints and pairs.';
    return hasConvexPieces(problem) ? undefined : 'It needs a linear or convex quadratic objective.';
  },
  needsHighs: (problem) => objectiveDegree(problem) === 2 || (hasAffineRows(problem) && !suitsTableau(problem)),
  async load() {
    const { solveGlobally } = await import('./global/global.ts');
    return (problem, options, context) => solveGlobally(problem, context, options.nodes, { crew: context.crew });
  },
});

const branchCut = defineMethod({
  id: 'branch-cut',
  title: 'Branch and cut',
  summary: 'Cuts at the root, then branches on the pairs of a linear model. Proves its answer.',
  family: 'global',
  source: 'Yu, Mitchell and Pang 2019',
  options: BRANCH_CUT_OPTIONS,
  refusal(problem) {
    const twoSided = problem.pairs.find((pair) => sidesOf(pair).length > 2);
    return (
      refuseUnlessTableau(problem) ??
      refuseIntegers(problem) ??
      (twoSided && `It takes pairs with one bound, and ${twoSided.name} has two.`)
    );
  },
  load: async () => (await import('./branch-cut/branch-cut.ts')).branchCut,
});

const sos1 = defineMethod({
  id: 'sos1',
  title: 'Conflict graph',
  summary: 'Branch and cut for a linear model whose pairs overlap, as SOS1 sets do. Proves its answer.',
  family: 'global',
  source: 'Fischer and Pfetsch 2017',
  options: SOS1_OPTIONS,
  refusal(problem, { nonzeroFixing, addedConflicts }) {
    return nonzeroFixing && addedConflicts
      ? 'Nonzero fixing and added complementarities cannot be combined.'
      : refuseUnlessTableau(problem);
  },
  async load() {
    const [{ sos1: run }, { provedAfterwards }] = await Promise.all([
      import('./sos1/sos1.ts'),
      import('./global/global.ts'),
    ]);
    return (problem, options, context) => provedAfterwards(problem, context, run(problem, options, context));
  },
});

export const BRANCHING_METHODS: readonly Method[] = [global, branchCut, sos1];
