import { blocks, type Block } from '../../../engines/tableau/ratio-test.ts';
import { formatNumber } from '../../../numerics/format.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { pictureOf } from '../../shared/tableau-picture.ts';
import type { Step, Table } from '../../steps.ts';
import type { PivotOptions } from './method.ts';
import type { Edge, Vertex } from './vertex.ts';

export type Phase = 'Phase I' | 'Phase II' | 'Phase III' | 'Anticycling';

/** How a walk over the vertices ends. `reached`: the row that Phase II was lowering is active. */
export type End =
  | { readonly end: 'strongly' | 'B' | 'reached' | 'cycle' | 'undecided' | 'limit' }
  | { readonly end: 'unbounded'; readonly ray: Vector };

const COUNTS = {
  'Phase I': 'phaseOnePivots',
  'Phase II': 'phaseTwoPivots',
  'Phase III': 'phaseThreePivots',
  Anticycling: 'anticyclingPivots',
};
const LARGEST_TABULATED = 40;
const ROLES = ['G in the working set', 'H in the working set', 'both in it', 'at 0 outside it', 'violated'];

/** Makes the pivots of every phase, counts them and tells of them. */
export class Walk {
  private pivots = 0;

  constructor(
    readonly vertex: Vertex,
    readonly options: PivotOptions,
    readonly context: Context,
  ) {}

  get exhausted(): boolean {
    return this.pivots >= this.options.pivots || this.context.clock.expired();
  }

  get x(): Vector {
    return this.vertex.form.restore(this.vertex.tableau.point());
  }

  count(phase: Phase, pivots = 1): void {
    for (const name of ['iterations', 'pivots', COUNTS[phase]]) this.context.count(name, pivots);
    if (phase !== 'Phase I') this.pivots += pivots;
  }

  *pivot(phase: Phase, edge: Edge, block: Block): Steps<void> {
    const { vertex } = this;
    const { q } = edge;
    const { names } = vertex.form;
    const degenerate = vertex.isDegenerate(q, block);
    const why = vertex.extension.has(block.variable)
      ? '{enters} must stay at 0 for its pair, so it replaces it at once.'
      : degenerate
        ? '{enters} is active already and replaces it: the point stays.'
        : 'After a step of {step}, {enters} ends the edge and replaces it.';
    const before = this.picture(edge);
    const multiplier = vertex.tableau.reducedCost(q);
    vertex.exchange(q, block);
    this.count(phase);
    const say = `{leaves}${phase === 'Phase I' ? '' : ', with the multiplier {multiplier},'} goes from the working set to the basis. ${why}`;
    const values = { ...before.values, leaves: names[q], enters: names[block.variable], multiplier, step: block.step };
    yield { ...this.event(phase, say, values), kind: 'pivot', pivot: before.pivot, table: before.table };
  }

  *escape(phase: Phase, edge: Edge): Steps<End> {
    const { pivot, table, values } = this.picture(edge);
    const say = 'Nothing ends the edge on which {leaves} is leaves: the objective improves without end.';
    yield { ...this.event(phase, say, { ...values, leaves: pivot.entering }), kind: 'pivot', pivot, table };
    return { end: 'unbounded', ray: this.vertex.form.restore(this.vertex.directionOf(edge)) };
  }

  event(phase: Phase, say: string, values?: Step['values']): Step {
    const { form, tableau } = this.vertex;
    const point = tableau.point();
    return {
      kind: 'iterate',
      phase,
      say,
      values: { ...values, objective: form.objective(point) },
      x: form.restore(point),
      roles: form.keepsPairs && form.pairs.length > 0 ? this.roles() : undefined,
    };
  }

  private roles(): Step['roles'] {
    const { vertex } = this;
    const states = Uint8Array.from(vertex.form.pairs, ([y, w]) => {
      if (vertex.isWorking(y)) return vertex.isWorking(w) ? 2 : 0;
      return vertex.isWorking(w) ? 1 : vertex.isActive(y) || vertex.isActive(w) ? 3 : 4;
    });
    return { legend: ROLES, states };
  }

  /** The working set W with its multipliers, then E, then the rows that could end the edge. */
  table(edge?: Edge): Table | undefined {
    const { vertex } = this;
    const { tableau, form, extension } = vertex;
    if (tableau.columns > LARGEST_TABULATED) return undefined;
    const note = (v: number) =>
      vertex.descent(v) !== 0 && vertex.isHeldBack(v)
        ? 'working, held by its partner'
        : vertex.boundAt(v) === undefined
          ? 'working, at no bound'
          : 'working';
    const ahead = edge ? blocks(tableau, edge.q, edge.direction).slice(0, LARGEST_TABULATED) : [];
    const lines = [
      ...[...tableau.nonbasic.toSorted()].map((v) => ({ v, cells: [note(v), tableau.reducedCost(v) + 0, ''] })),
      ...[...extension].map((v) => ({ v, cells: ['extension, kept at 0', '', ''] })),
      ...ahead
        .filter(({ variable }) => !extension.has(variable))
        .map(({ variable, step }) => ({ v: variable, cells: ['', '', step] })),
    ];
    return {
      columns: ['row', 'set', 'multiplier', 'ratio'],
      rows: lines.map(({ v, cells }) => [form.names[v], ...cells]),
      marked: lines.flatMap(({ v }, k) => (v === edge?.q || v === edge?.block?.variable ? [k] : [])),
    };
  }

  /** A row that leaves the working set enters the tableau's basis. */
  private picture(edge: Edge) {
    const { tableau, form } = this.vertex;
    const nameOf = (v: number) => form.names[v];
    const shift = (v: number) => (v >= tableau.columns && form.lower[v] > -Infinity ? -form.lower[v] : 0);
    const picture = pictureOf(tableau, nameOf, { shift, withObjective: false });
    const s = picture && Array.from(form.restore(this.vertex.directionOf(edge)), (entry) => formatNumber(entry, 4));
    const values: Step['values'] = s ? { edge: `(${s.join(', ')})` } : {};
    const pivot = { entering: nameOf(edge.q), leaving: edge.block && nameOf(edge.block.variable), tableau: picture };
    return { pivot, table: this.table(edge), values };
  }
}
