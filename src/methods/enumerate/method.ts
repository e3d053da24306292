import { classOf, hasConvexPieces, hasIntegers, objectiveDegree } from '../../model/classify.ts';
import { pieceCount } from '../../model/pieces.ts';
import { formatNumber } from '../../numerics/format.ts';
import { defineMethod } from '../method.ts';

export const enumerate = defineMethod({
  id: 'enumerate',
  title: 'Every piece',
  summary: 'Solves each piece in turn. A proof when the pieces are LPs or convex QPs; for small models.',
  family: 'global',
  source: 'The decomposition into branches, as in Scheel and Scholtes 2000',
  options: {
    pieces: {
      type: 'integer',
      default: 4096,
      min: 1,
      max: 2 ** 24,
      label: 'Most pieces',
      help: 'A model with more pieces is refused.',
    },
  },
  refusal(problem, { pieces }) {
    const count = pieceCount(problem);
    if (count > pieces)
      return `It has ${count < 1e300 ? formatNumber(count, 7) : 'over 1e300'} pieces, and the limit is ${pieces}.`;
    const linear = ['LP', 'LCP', 'LPCC'].includes(classOf(problem));
    return hasIntegers(problem) && !linear ? 'It takes integer variables only in a linear model.' : undefined;
  },
  needsHighs: (problem) => objectiveDegree(problem) === 2 && hasConvexPieces(problem),
  async load() {
    const [{ enumeratePieces }, { provedAfterwards }] = await Promise.all([
      import('./enumerate.ts'),
      import('../branching/global/global.ts'),
    ]);
    return (problem, options, context) =>
      provedAfterwards(problem, context, enumeratePieces(problem, options, context));
  },
});
