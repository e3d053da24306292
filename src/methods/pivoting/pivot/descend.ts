import type { Steps } from '../../method.ts';
import { examinePieces } from './anticycling.ts';
import type { Vertex } from './vertex.ts';
import type { End, Phase, Walk } from './walk.ts';

/** Algorithm 2. Phase II runs it on one row, and ends it as soon as that `target` is active. */
export function* descend(walk: Walk, phase: Phase, target?: number): Steps<End> {
  const { vertex, options } = walk;
  const leastIndex = options.rule === 'least-index';
  let history = new History();
  while (target === undefined || !vertex.isActive(target)) {
    const q = leavingRow(vertex, leastIndex);
    if (q === undefined) return { end: 'strongly' };
    if (walk.exhausted) return { end: 'limit' };
    const partner = vertex.partners.get(q);
    if (partner !== undefined && vertex.tableau.isBasic(partner)) vertex.extension.add(partner);
    const edge = vertex.edge(q, vertex.descent(q), leastIndex);
    const { block } = edge;
    if (!block) return yield* walk.escape(phase, edge);
    const r = block.variable;

    if (!vertex.isDegenerate(q, block)) history = new History();
    else if (options.anticycling ? history.closesCycle(q, r) : history.repeats(vertex)) {
      const values = { leaves: vertex.form.names[q], enters: vertex.form.names[r] };
      yield walk.event(phase, 'Exchanging {leaves} for {enters} would close a cycle.', values);
      const end: End | undefined = options.anticycling ? yield* examinePieces(walk, phase) : { end: 'cycle' };
      if (end) return end;
      history = new History();
      continue;
    }
    yield* walk.pivot(phase, edge, block);
    if (vertex.isWorking(r)) vertex.extension.delete(vertex.partners.get(r) ?? r);
  }
  return { end: 'reached' };
}

function leavingRow(vertex: Vertex, leastIndex: boolean): number | undefined {
  let [best, most]: [number | undefined, number] = [undefined, -Infinity];
  for (const v of vertex.tableau.nonbasic.toSorted()) {
    if (vertex.descent(v) === 0 || vertex.isHeldBack(v)) continue;
    if (leastIndex) return v;
    const size = Math.abs(vertex.tableau.reducedCost(v));
    if (size > most) [best, most] = [v, size];
  }
  return best;
}

/** The degenerate pivots since the point last moved. */
class History {
  private readonly exchanges: [left: number, entered: number][] = [];
  private readonly seen = new Set<string>();

  /** Algorithm 3: whether, for some k, the last k rows to leave are the last k to enter. */
  closesCycle(q: number, r: number): boolean {
    this.exchanges.push([q, r]);
    const [left, entered, either] = [new Set<number>(), new Set<number>(), new Set<number>()];
    for (const [out, into] of this.exchanges.toReversed()) {
      left.add(out);
      entered.add(into);
      either.add(out).add(into);
      if (left.size === either.size && entered.size === either.size) return true;
    }
    return false;
  }

  /** Whether exactly this W and E have been met before. */
  repeats({ tableau, extension }: Vertex): boolean {
    const { size } = this.seen;
    return this.seen.add(`${tableau.nonbasic.toSorted()} ${Int32Array.from(extension).sort()}`).size === size;
  }
}
