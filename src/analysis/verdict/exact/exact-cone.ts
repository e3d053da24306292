import { OBJECTIVE_ROW, rowLayout } from '../../../model/evaluate.ts';
import { constant, scaled } from '../../../model/expression.ts';
import { senseFactor, type Bounded } from '../../../model/problem.ts';
import { rational, signOf, ZERO, type Rational } from '../../../numerics/rational.ts';
import type { Linearisation } from '../cone.ts';
import type { Position } from '../verdict.ts';
import { datum, exactJets, type Jet } from './evaluate.ts';

/** The objective's gradient and the active rows, turned but not scaled. */
export interface ExactCone {
  readonly gradient: readonly Rational[];
  readonly rows: readonly (readonly Rational[])[];
}

function positionOf(value: Rational, { lower, upper }: Bounded): Position | 'between' | 'outside' {
  const above = lower === -Infinity ? 1 : value.compare(datum(lower));
  const below = upper === Infinity ? 1 : datum(upper).compare(value);
  if (above < 0 || below < 0) return 'outside';
  return above === 0 ? (below === 0 ? 'equal' : 'lower') : below === 0 ? 'upper' : 'between';
}

/** The cone at the rational point x, if x is exactly feasible and has exactly the active set that was found near it. */
export function exactCone({ problem, active }: Linearisation, x: readonly Rational[]): ExactCone | undefined {
  const { objective, variables, constraints, pairs } = problem;
  const minimised = scaled(senseFactor(problem), objective?.body ?? constant(0));
  const sides = [...pairs.map(({ G }) => G), ...pairs.map(({ H }) => H)];
  const jets = exactJets([minimised, ...constraints.map(({ body }) => body), ...sides], x);
  const at = rowLayout(problem);
  const { sets } = active;
  const [rowPositions, boundPositions] = [sets.constraints, sets.bounds].map((own) => new Map(Object.entries(own)));

  const boundsAgree = variables.every((variable, j) => {
    const position = positionOf(x[j], variable);
    if (position === 'outside') return false;
    if (variable.integer) return x[j].d === 1n;
    return sets.repeatedBounds.includes(variable.name) || position === (boundPositions.get(variable.name) ?? 'between');
  });
  const rowsAgree = constraints.every(
    (row, i) => positionOf(jets[at.constraints + i].value, row) === (rowPositions.get(row.name) ?? 'between'),
  );
  const pairsAgree = pairs.every((pair, i) => {
    const [position, sign] = [positionOf(jets[at.G + i].value, pair), signOf(jets[at.H + i].value)];
    if (pair.lower === pair.upper) return position === 'equal';
    if (sets.onlyH.includes(pair.name)) return position === 'between' && sign === 0;
    const turned = sets.atUpper.includes(pair.name);
    const expected = sets.biactive.includes(pair.name) ? 0 : turned ? -1 : 1;
    return position === (turned ? 'upper' : 'lower') && sign === expected;
  });
  if (!boundsAgree || !rowsAgree || !pairsAgree) return undefined;

  const dense = ({ gradient }: Jet, turn: number) => x.map((_, j) => gradient.get(j)?.mul(turn) ?? ZERO);
  const rows = active.rows.map(({ kind, source, turn }) =>
    kind === 'bounds' ? x.map((_, j) => rational(j === source ? turn : 0)) : dense(jets[source], turn),
  );
  return { gradient: dense(jets[OBJECTIVE_ROW], 1), rows };
}
