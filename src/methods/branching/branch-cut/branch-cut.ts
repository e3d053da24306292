import { slopesOf } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { CutRows } from '../search/cuts.ts';
import { fix, rootStep } from '../search/narration.ts';
import { searching, tableauFor } from '../search/open.ts';
import type { Search } from '../search/search.ts';
import { branchAndBound, type Strategy } from '../search/tree.ts';
import type { BranchCutOptions } from './options.ts';
import { pairsOf, type Pair } from './pairs.ts';
import { findIncumbent } from './recovery.ts';
import { addRootCuts } from './root-cuts.ts';
import { Scores } from './scores.ts';

export function branchCut(problem: Problem, options: BranchCutOptions, context: Context): Steps {
  return searching(problem, context, tableauFor(problem), function* (search) {
    if (search.solve() === 'optimal' && search.splits.violated(search.lp, 1).length > 0) {
      search.rootBound = search.noteBound();
      yield rootStep(search);
      if (options.recovery) yield* findIncumbent(search, options);
      if (options.cuts) yield* addRootCuts(search, new CutRows(search), options);
      if (options.cuts && search.solve() === 'optimal') search.rootBound = search.noteBound();
    }
    return yield* branchAndBound(search, strategyOf(search, options), { nodeLimit: options.nodes });
  });
}

function strategyOf(search: Search<Tableau>, { rule, strongDepth }: BranchCutOptions): Strategy {
  const { lp, splits } = search;
  const scores = new Scores(search);
  return {
    order: 'best',
    sawOpen: (bound, change) => scores.sawOpen(bound, change),
    sawPart: (split, part, gain) => scores.sawPart(split, part, gain),
    *decide({ depth, ray }) {
      const pairs = pairsOf(search, ray ? splits.violatedAlong(lp, ray) : splits.violated(lp));
      if (pairs.length === 0) return 'feasible';
      if (ray) return scores.weighted(pairs, rule, ray);
      const fixing = fixFromTableau(search, pairs);
      if (fixing) {
        yield fixing;
        return 'again';
      }
      return rule === 'R4' && depth <= strongDepth ? yield* scores.strong(pairs) : scores.weighted(pairs, rule);
    },
  };
}

/** A positive member whose row shows that it cannot fall leaves only the other side of its pair (section 3.3). */
function fixFromTableau(search: Search<Tableau>, pairs: readonly Pair[]): Step | undefined {
  const { lp } = search;
  const lowers = (slope: number, j: number) => {
    const way = slope === 0 ? 0 : lp.freedom(lp.nonbasic[j]);
    return way === 'both' || way * slope < 0;
  };
  for (const { split, members } of pairs) {
    const stuck = members.findIndex((member) => !slopesOf(lp, [member]).some(lowers));
    const probe = stuck < 0 ? undefined : search.probe(split.parts[stuck]);
    if (probe?.closed) return fix(search, split, 1 - stuck, [probe, probe], 'A row of the tableau');
  }
  return undefined;
}
