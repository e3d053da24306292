import { measure, rowLayout } from '../../model/evaluate.ts';
import { constant, difference, postOrder, variable, type Expression } from '../../model/expression.ts';
import { startOf, type Bounded, type Pair, type Problem, type Variable } from '../../model/problem.ts';
import { Namespace } from '../export/names.ts';
import { linearPart, type LinearPart } from '../export/polynomial.ts';
import { nodesToName } from '../export/shared-nodes.ts';

export interface Row extends Bounded, LinearPart {
  readonly name: string;
  /** The variable that it complements. */
  readonly partner?: number;
  readonly swapped?: boolean;
  /** The slack whose equation it is. */
  readonly slack?: number;
}

/** Where a variable or a shared expression is used nonlinearly. The format wants them in this order. */
export const USE = { both: 0, rows: 1, objective: 2, linear: 3 } as const;

export interface Column extends Variable {
  readonly index: number;
  readonly use: number;
}

/** A problem in the shape and order that an .nl file demands. Expressions still use the problem's own numbers. */
export interface Layout {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  readonly objective?: Row;
  readonly definitions: readonly { readonly node: Expression; readonly use: number }[];
}

export const isNonlinear = ({ rest }: Row): boolean => rest.op !== 'constant';

export const isBinary = ({ integer, lower, upper }: Variable): boolean => integer && lower === 0 && upper === 1;

export function layoutOf(problem: Problem): Layout {
  const { variables, rows } = withPartners(problem);
  const objective = problem.objective && {
    name: problem.objective.name,
    lower: 0,
    upper: 0,
    ...linearPart(problem.objective.body),
  };
  const roots = [rows.filter(isNonlinear).map(({ rest }) => rest), [objective?.rest ?? constant(0)]];
  const keyOf = (node: Expression): number | Expression => (node.op === 'variable' ? node.index : node);
  const [inRows, inObjective] = roots.map((part) => new Set(postOrder(part).map(keyOf)));
  const useOf = (key: number | Expression) =>
    inRows.has(key) ? (inObjective.has(key) ? USE.both : USE.rows) : inObjective.has(key) ? USE.objective : USE.linear;
  const columnRank = (column: Column) => 3 * column.use + (!column.integer ? 0 : isBinary(column) ? 1 : 2);
  const rowRank = (row: Row) => (isNonlinear(row) ? 0 : 2) + (row.partner === undefined ? 0 : 1);
  return {
    columns: variables
      .map((own, index) => ({ ...own, index, use: useOf(index) }))
      .sort((a, b) => columnRank(a) - columnRank(b)),
    rows: rows.sort((a, b) => rowRank(a) - rowRank(b)),
    objective,
    definitions: nodesToName(roots.flat())
      .map((node) => ({ node, use: useOf(node) }))
      .sort((a, b) => a.use - b.use),
  };
}

/** Gives each pair a variable of its own with the pair's bounds: one of its sides if that will do, or else a slack. */
function withPartners(problem: Problem): { variables: Variable[]; rows: Row[] } {
  const variables = [...problem.variables];
  const rows: Row[] = problem.constraints.map(({ name, body, lower, upper }) => ({
    name,
    lower,
    upper,
    ...linearPart(body),
  }));
  const names = new Namespace([...variables, ...rows, ...problem.pairs].map(({ name }) => name));
  const taken = new Set<number>();
  let values: ArrayLike<number> | undefined;

  function adopt(side: Expression, { lower, upper }: Pair): number | undefined {
    if (side.op !== 'variable' || taken.has(side.index)) return undefined;
    const own = variables[side.index];
    if (own.lower > lower || own.upper < upper) return undefined;
    taken.add(side.index);
    variables[side.index] = { ...own, lower, upper };
    return side.index;
  }

  function addSlack({ name: pair, G, lower, upper }: Pair, i: number): number {
    values ??= measure(problem, startOf(problem)).values;
    const [name, slack, value] = [names.claim(`${pair}.G`), variables.length, values[rowLayout(problem).G + i]];
    variables.push({ name, lower, upper, start: Number.isFinite(value) ? value : 0, integer: false });
    rows.push({ name, lower: 0, upper: 0, slack, ...linearPart(difference(G, variable(slack))) });
    return slack;
  }

  problem.pairs.forEach((pair, i) => {
    const { name, G, H, lower, upper } = pair;
    const first = adopt(G, pair);
    const second = first === undefined && lower === 0 && upper === Infinity ? adopt(H, pair) : undefined;
    const swapped = second !== undefined;
    rows.push({
      name,
      lower,
      upper,
      partner: first ?? second ?? addSlack(pair, i),
      swapped,
      ...linearPart(swapped ? G : H),
    });
  });
  return { variables, rows };
}
