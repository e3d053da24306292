import { simpleCut, type DisjunctiveCut } from '../../../engines/tableau/simple-cut.ts';
import type { Tableau } from '../../../engines/tableau/tableau.ts';
import type { Steps } from '../../method.ts';
import { derivedBy, type CutRows, type FoundCut } from '../search/cuts.ts';
import type { Search } from '../search/search.ts';
import { addBoundCuts } from './bound-cuts.ts';
import { liftAndProject } from './lift-and-project.ts';
import type { BranchCutOptions } from './options.ts';
import { mostViolated, type Pair } from './pairs.ts';

/** Pairs that get a disjunctive cut in one round. */
const DISJUNCTIVE_PAIRS = 3;

export function* addRootCuts(search: Search<Tableau>, cuts: CutRows, options: BranchCutOptions): Steps<void> {
  const { lp, context, problem } = search;
  const roundsOf = (given: number, pairsForOne: number) =>
    given >= 0 ? given : Math.floor(problem.pairs.length / pairsForOne);
  const open = () => !context.clock.expired() && search.solve() === 'optimal';
  const progress: [string, number][] = [['none', search.value]];

  function* family(
    name: string,
    rounds: number,
    most: number,
    make: (pair: Pair) => DisjunctiveCut | undefined,
  ): Steps<void> {
    for (let round = 0; round < rounds && open(); round++) {
      const found = mostViolated(search)
        .slice(0, most)
        .flatMap((pair): FoundCut[] => {
          const [cut, { name: source, key, branching }] = [make(pair), pair.split];
          return cut
            ? [{ ...cut, family: name, source, pair: key, rank: cuts.nextRank, derivation: derivedBy(cut, branching) }]
            : [];
        });
      if (!(yield* cuts.addRound(found))) break;
    }
    if (rounds > 0 && open()) progress.push([name, search.value]);
  }

  yield* family('disjunctive', roundsOf(options.disjunctiveRounds, 100), DISJUNCTIVE_PAIRS, ({ members }) =>
    liftAndProject(lp, members, context.clock),
  );
  yield* family('simple', roundsOf(options.simpleRounds, 10), Infinity, ({ members }) =>
    simpleCut(
      lp,
      members.map((member) => [member]),
    ),
  );
  if (open()) yield* addBoundCuts(search, cuts, mostViolated(search).slice(0, options.boundPairs), options.boundRounds);
  if (options.boundRounds > 0 && open()) progress.push(['bound', search.value]);
  cuts.pin();

  const [root, reached] = [progress[0][1], progress[progress.length - 1][1]];
  const gap = search.incumbent.value - root;
  if (!(reached > root && gap < Infinity)) return;
  const share = (gain: number) => Math.round((1000 * gain) / gap) / 10;
  yield {
    kind: 'bound',
    phase: 'cuts',
    say: 'The cuts close {share}% of the gap between the root and the incumbent.',
    values: { share: share(reached - root) },
    bounds: { incumbent: search.incumbent.objective, bound: search.shown(reached) },
    bars: {
      title: 'Gap closed, %',
      names: progress.slice(1).map(([name]) => name),
      series: [{ label: 'gap closed', values: progress.slice(1).map(([, value], k) => share(value - progress[k][1])) }],
    },
    table: {
      columns: ['cuts', 'bound', 'gap closed, %'],
      rows: progress.map(([name, value], k) => [
        name,
        search.shown(value) ?? value,
        share(value - progress[Math.max(0, k - 1)][1]),
      ]),
    },
  };
}
