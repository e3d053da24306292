import { restrictionOf } from '../../../engines/tableau/linear-form.ts';
import type { Work } from '../../../numerics/clock.ts';
import type { Search } from '../search/search.ts';
import type { Split } from '../search/splits.ts';
import type { Choice } from '../search/tree.ts';
import { addedConflicts, infeasibility, type Sets } from './branchings.ts';
import type { ConflictGraph } from './graph.ts';
import type { Sos1Options } from './options.ts';

const EPSILON = 1e-6;
const NONZERO = 1.5e-6;
const STRONG_PIVOTS = 10_000;

/** Chooses among branchings, which come most infeasible first. */
export function* select(
  search: Search,
  graph: ConflictGraph,
  all: readonly Sets[],
  depth: number,
  options: Sos1Options,
): Work<Choice> {
  const strong = options.selection === 'strong' && depth <= 20;
  const candidates = all.slice(0, !strong ? 1 : depth <= 10 ? 10 : 5);
  const { value } = search;
  const scores: number[] = [];
  for (const sets of candidates) {
    const gain = (set: readonly number[]) =>
      search.probe(graph.zeroing(set), { thorough: true, pivotLimit: STRONG_PIVOTS }).value - value;
    scores.push(
      strong ? Math.max(gain(sets[0]), EPSILON) * Math.max(gain(sets[1]), EPSILON) : infeasibility(graph, sets),
    );
    yield;
  }
  const best = scores.indexOf(Math.max(...scores));
  const { sets, split } = refined(graph, candidates[best], options);
  const conflicts = graph.picture(sets);
  const named = (set: readonly number[]) => set.map((i) => graph.vertices[i].name).join(', ');
  const added = split.parts[0].conflicts?.map(named).join('; ') ?? '';
  const table = conflicts && {
    columns: ['C1', 'C2', 'score', 'added edges'],
    rows: candidates.map((own, k) => [
      ...own.map(named),
      Number.isFinite(scores[k]) ? scores[k] : '∞',
      k === best ? added : '',
    ]),
    marked: [best],
  };
  // The plunge goes where less of the solution is lost.
  const lost = sets.map((set) => set.reduce((total, i) => total + (graph.share(i) || graph.values[i]), 0));
  return { split, order: lost[0] < lost[1] && sets[0].length > 1 ? [0, 1] : [1, 0], shown: { conflicts, table } };
}

function refined(graph: ConflictGraph, sets: Sets, options: Sos1Options): { sets: Sets; split: Split } {
  for (const own of options.addedConflicts ? [sets, [sets[1], sets[0]] as const] : []) {
    const edges = addedConflicts(graph, own);
    if (edges.length > 0) return { sets: own, split: graph.split(...own, edges) };
  }
  const split = graph.split(...sets);
  if (!options.nonzeroFixing || sets[0].length > 1) return { sets, split };
  const [zero, rest] = split.parts;
  const positive = {
    ...rest,
    restrictions: [...rest.restrictions, restrictionOf(graph.vertices[sets[0][0]], NONZERO, Infinity)],
  };
  return { sets, split: { ...split, parts: [zero, positive] } };
}
