import { hasAffineRows, hasConvexPieces, objectiveDegree } from '../../model/classify.ts';
import { defineMethod, type Method } from '../method.ts';

const nodes = {
  type: 'integer',
  default: 1e9,
  min: 1,
  max: 1e9,
  label: 'Most nodes',
  help: 'The search stops here, with its incumbent and its bound.',
} as const;

const global = defineMethod({
  id: 'global',
  title: 'Global',
  summary: 'The best exact method for the model: proves the optimum, infeasibility or unboundedness, with no big-M.',
  family: 'automatic',
  source: 'After Yu, Mitchell and Pang 2019, and Fischer and Pfetsch 2017',
  options: { nodes },
  refusal(problem) {
    if (!hasAffineRows(problem)) return 'It needs linear constraints and pairs.';
    return hasConvexPieces(problem) ? undefined : 'It needs a linear or convex quadratic objective.';
  },
  needsHighs: (problem) => objectiveDegree(problem) === 2,
  async load() {
    const { solveGlobally } = await import('./global/global.ts');
    return (problem, options, context) => solveGlobally(problem, context, options.nodes);
  },
});

export const BRANCHING_METHODS: readonly Method[] = [global];
