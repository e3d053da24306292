import { product, square, sum, variable, type Expression } from '../model/expression.ts';
import type { Problem, Sense } from '../model/problem.ts';
import { LIMITS } from './ampl/limits.ts';
import { Namespace } from './export/names.ts';
import type { Cursor } from './reading.ts';
import { withSos1, type Sos1 } from './sos.ts';

/** LP and MPS files write a missing bound as a number this large. */
export const INFINITE_BOUND = 1e20;

export const asBound = (value: number): number => (Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value);

export interface Column {
  readonly name: string;
  readonly index: number;
  readonly node: Expression;
  lower: number;
  upper: number;
  integer: boolean;
}

export class DraftRow {
  lower = -Infinity;
  upper = Infinity;
  offset = 0;
  readonly terms: Expression[] = [];
  readonly weights: number[] = [];

  constructor(public name?: string) {}

  add(weight: number, first: Column, second?: Column): void {
    this.terms.push(!second ? first.node : first === second ? square(first.node) : product(first.node, second.node));
    this.weights.push(weight);
  }

  get body(): Expression {
    return sum(this.terms, this.weights, this.offset);
  }
}

/** The problem of an LP or MPS file while it is being read. */
export class Draft {
  sense: Sense = 'min';
  objective?: DraftRow;
  readonly columns = new Map<string, Column>();
  readonly sets: Sos1[] = [];
  private readonly rows: DraftRow[] = [];

  constructor(private readonly at: Cursor) {}

  /** A variable is declared by its first use, and is nonnegative unless its bounds say otherwise. */
  column(name: string): Column {
    let column = this.columns.get(name);
    if (column) return column;
    const index = this.columns.size;
    this.at.requireRoom(index + 1, LIMITS.variables, 'variables');
    column = { name, index, node: variable(index), lower: 0, upper: Infinity, integer: false };
    this.columns.set(name, column);
    return column;
  }

  addRow(row: DraftRow): void {
    this.at.requireRoom(this.rows.push(row), LIMITS.rows, 'constraints');
  }

  requireAttainable({ lower, upper }: Column | DraftRow): void {
    if (lower === Infinity || upper === -Infinity) throw this.at.fault('Nothing can meet this infinite bound.');
  }

  problem(): Problem {
    const { sense, objective, columns, rows } = this;
    if (columns.size === 0) throw this.at.fault('The model has no variables.');
    const names = new Namespace();
    const given = rows.map(({ name }) => name && names.claim(name));
    const problem: Problem = {
      variables: Array.from(columns.values(), ({ name, lower, upper, integer }) => ({
        name,
        lower,
        upper,
        start: 0,
        integer,
      })),
      objective: objective && { name: names.claim(objective.name ?? 'obj'), sense, body: objective.body },
      constraints: rows.map(({ body, lower, upper }, i) => ({
        name: given[i] ?? names.claim(`c${i + 1}`),
        body,
        lower,
        upper,
      })),
      pairs: [],
    };
    const isBlank = problem.objective?.body.op === 'constant' && problem.objective.body.value === 0;
    return withSos1(isBlank ? { ...problem, objective: undefined } : problem, this.sets);
  }
}
