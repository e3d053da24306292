import type { LpStatus } from '../../../engines/tableau/tableau.ts';
import { range, unitVector } from '../../../numerics/dense/matrix.ts';
import { plural } from '../../../numerics/format.ts';
import { clamped, dot, type Vector } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import { descend } from './descend.ts';
import type { Vertex } from './vertex.ts';
import type { Walk } from './walk.ts';

const SMALLEST_PIVOT = 1e-7;

/** Phase I: a vertex of the rows, without regard to the pairs. A feasible start is kept as it is. */
export function* satisfyRows(walk: Walk): Steps<LpStatus> {
  const { vertex, context } = walk;
  const { tableau, form } = vertex;
  clamped(form.lift(context.start), form.program.lower, form.program.upper).forEach((x, j) => tableau.move(j, x));
  const holds = (v: number) =>
    vertex.boundAt(v) !== undefined || (vertex.level(v) > 0 && tableau.value(v) < tableau.upper(v));
  const all = range(tableau.variables);
  if (all.every((v) => holds(v) && tableau.lower(v) <= tableau.upper(v))) {
    yield* workOnActiveRows(walk);
    yield {
      ...walk.event('Phase I', 'The start meets every row. Those that are active form the working set.'),
      table: walk.table(),
    };
    if (form.pairs.every((pair) => pair.some((v) => vertex.isActive(v)))) return 'optimal';
  } else {
    vertex.minimise(new Float64Array(tableau.columns));
    const status = tableau.solve({ clock: context.clock });
    walk.count('Phase I', tableau.pivots);
    if (status !== 'optimal') return status;
    const { pivots } = tableau;
    const say = `The start violates a row. After ${plural(pivots, 'pivot')}, every row holds, though the pairs need not.`;
    yield walk.event('Phase I', say, { pivots });
  }
  for (const q of tableau.nonbasic.toSorted()) {
    if (context.clock.expired()) return 'limit';
    if (vertex.boundAt(q) !== undefined) continue;
    const edge = [-1, 1].map((direction) => vertex.edge(q, direction, false)).find(({ block }) => block);
    if (edge?.block) yield* walk.pivot('Phase I', edge, edge.block);
  }
  return 'optimal';
}

/** W becomes independent active rows: first the constraints and bounds, then the G, then the H, each in order. */
function* workOnActiveRows({ vertex, context }: Walk): Steps<void> {
  const { tableau, form } = vertex;
  const members = new Set([...form.pairs.map(([y]) => y), ...form.pairs.map(([, w]) => w)]);
  const chosen = new Set<number>();
  for (const v of [...range(tableau.variables).filter((own) => !members.has(own)), ...members]) {
    const bound = vertex.boundAt(v);
    if (bound === undefined || context.clock.expired()) continue;
    if (tableau.isBasic(v)) {
      const { nonbasic } = tableau;
      const sizes = tableau
        .row(v)
        .map((a, j) => (chosen.has(nonbasic[j]) ? 0 : Math.abs(a) * tableau.unit(nonbasic[j])));
      const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
      if (largest <= SMALLEST_PIVOT * tableau.unit(v)) continue;
      vertex.exchange(nonbasic[sizes.indexOf(largest)], { variable: v, bound });
      yield;
    }
    chosen.add(v);
  }
}

/** Phase II, Algorithm 5: repairs one pair at a time, and keeps those that hold. */
export function* satisfyPairs(walk: Walk): Steps<'feasible' | 'stuck' | 'limit'> {
  const { vertex, options } = walk;
  const { form } = vertex;
  for (const failed = new Set<number>(); ;) {
    vertex.enforceSatisfied();
    const violated = range(form.pairs.length).filter((i) => !vertex.partners.has(form.pairs[i][0]));
    if (violated.length === 0) return 'feasible';
    const i = violated.find((pair) => !failed.has(pair));
    if (i === undefined || (failed.size > 0 && !options.persist)) return 'stuck';
    if (yield* repair(walk, i)) failed.clear();
    else if (walk.exhausted) return 'limit';
    else failed.add(i);
  }
}

function* repair(walk: Walk, i: number): Steps<boolean> {
  const { vertex } = walk;
  const { tableau, form } = vertex;
  const [restore, extension] = [tableau.save(), [...vertex.extension]];
  for (const side of form.pairs[i].toSorted((a, b) => changeOnProjection(vertex, a) - changeOnProjection(vertex, b))) {
    const values = { pair: form.problem.pairs[i].name, side: form.names[side] };
    vertex.minimise(unitVector(tableau.variables, side));
    yield walk.event('Phase II', 'The pair {pair} is violated. To repair it, {side} is minimised for a while.', values);
    const { end } = yield* descend(walk, 'Phase II', side);
    if (end === 'reached') {
      yield walk.event('Phase II', '{side} has come down to its bound: the pair {pair} is repaired.', values);
      return true;
    }
    if (end === 'limit') break;
    restore();
    vertex.extension = new Set(extension);
    vertex.partners.clear();
    vertex.enforceSatisfied();
    yield walk.event('Phase II', 'This walk cannot bring {side} down to its bound, so it is taken back.', values);
  }
  return false;
}

/** How the objective changes when x is projected on the hyperplane of a member. */
function changeOnProjection(vertex: Vertex, member: number): number {
  const normal: Vector = vertex.form.expand(unitVector(vertex.tableau.variables, member));
  return (-vertex.level(member) * dot(vertex.form.program.cost, normal)) / (dot(normal, normal) || 1);
}
