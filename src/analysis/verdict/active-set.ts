import { problemFunctions, rowLayout } from '../../model/evaluate.ts';
import type { Bounded, Pair, Piece, Problem, Side } from '../../model/problem.ts';
import type { SparseMatrix } from '../../numerics/sparse.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { IndexSets, Multipliers, Position } from './verdict.ts';

/** One gradient of the stationarity equation. */
export interface ActiveRow {
  readonly kind: keyof Multipliers;
  readonly name: string;
  /** The variable of a bound; otherwise the row of `problemFunctions`. */
  readonly source: number;
  /** -1 if the row is turned round to read ">= 0". */
  readonly turn: 1 | -1;
  readonly role: 'equality' | 'inequality' | 'biactive';
}

export interface Corner {
  /** Among the model's pairs. */
  readonly pair: number;
  /** The active row of G. That of H is the next. */
  readonly row: number;
}

export interface ActiveSet {
  readonly rows: readonly ActiveRow[];
  readonly corners: readonly Corner[];
  /** The piece through the point that holds G at its bound in every biactive pair. */
  readonly piece: Piece;
  readonly sets: IndexSets;
}

export const rowLabel = ({ kind, name }: Pick<ActiveRow, 'kind' | 'name'>): string =>
  ({ constraints: name, bounds: `the bound on ${name}`, G: `G of ${name}`, H: `H of ${name}` })[kind];

function positionOf(value: number, { lower, upper }: Bounded, activity: number): Position | undefined {
  const [atLower, atUpper] = [value - lower <= activity, upper - value <= activity];
  if (lower === upper || (atLower && atUpper)) return 'equal';
  return atLower ? 'lower' : atUpper ? 'upper' : undefined;
}

/** Where G stands, and whether H is zero. However small `activity` is, the nearer side counts as zero. */
function stateOfPair(pair: Pair, G: number, H: number, activity: number) {
  const nearest = Math.min(Math.abs(H), G - pair.lower, pair.upper - G);
  const reach = Math.max(activity, nearest);
  const position = positionOf(G, pair, reach);
  return { position, zeroH: !position || (position !== 'equal' && turnOf(position) * H <= reach) };
}

const turnOf = (position: Position | undefined) => (position === 'upper' ? -1 : 1);

/** The rows that hold with equality at a feasible point, to within `activity`. */
export function activeSet(problem: Problem, x: Vector, jacobian: SparseMatrix, activity: number): ActiveSet {
  const functions = problemFunctions(problem);
  const values = functions.values(x);
  const at = rowLayout(problem);
  const rows: ActiveRow[] = [];
  const corners: Corner[] = [];
  const names = (): string[] => [];
  const lists = { onlyG: names(), onlyH: names(), biactive: names(), atUpper: names(), repeatedBounds: names() };
  const positions = { constraints: new Map<string, Position>(), bounds: new Map<string, Position>() };
  function addOrdinary(kind: 'constraints' | 'bounds', name: string, source: number, position: Position): void {
    positions[kind].set(name, position);
    rows.push({ kind, name, source, turn: turnOf(position), role: position === 'equal' ? 'equality' : 'inequality' });
  }

  /** The bounds that the pairs state already: +(j + 1) for a lower bound on variable j, and minus that for an upper. */
  const stated = new Set<number>();
  function noteBound(source: number, turn: number): void {
    const k = jacobian.starts[source];
    if (functions.degrees[source] !== 1 || jacobian.starts[source + 1] !== k + 1) return;
    stated.add(Math.sign(turn * jacobian.values[k]) * (jacobian.indices[k] + 1));
  }

  const sides = problem.pairs.map((pair, i): Side => {
    const { name, lower, upper } = pair;
    const { position, zeroH } = stateOfPair(pair, values[at.G + i], values[at.H + i], activity);
    const turn = turnOf(position);
    const role = position && zeroH ? 'biactive' : 'equality';
    if (role === 'biactive') corners.push({ pair: i, row: rows.length });
    lists[role === 'biactive' ? role : position ? 'onlyG' : 'onlyH'].push(name);
    if (position === 'upper') lists.atUpper.push(name);
    if (position) {
      rows.push({ kind: 'G', name, source: at.G + i, turn, role });
      noteBound(at.G + i, turn);
    }
    if (zeroH) {
      rows.push({ kind: 'H', name, source: at.H + i, turn, role });
      noteBound(at.H + i, position ? turn : Number(upper === Infinity) - Number(lower === -Infinity));
    }
    if (position === 'equal') return lower < upper && values[at.H + i] < 0 ? 'U' : 'G';
    return position === 'upper' ? 'U' : position ? 'G' : 'H';
  });
  problem.constraints.forEach((constraint, i) => {
    const position = positionOf(values[at.constraints + i], constraint, activity);
    if (position) addOrdinary('constraints', constraint.name, at.constraints + i, position);
  });
  problem.variables.forEach((variable, j) => {
    const position = variable.integer ? 'equal' : positionOf(x[j], variable, activity);
    if (!position) return;
    if (position !== 'equal' && stated.has(turnOf(position) * (j + 1))) lists.repeatedBounds.push(variable.name);
    else addOrdinary('bounds', variable.name, j, position);
  });
  const [constraints, bounds] = [positions.constraints, positions.bounds].map((map) => Object.fromEntries(map));
  return { rows, corners, piece: sides.join(''), sets: { constraints, bounds, ...lists } };
}
