import { problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { oncePerProblem, type Piece, type Problem, type Variable } from '../../model/problem.ts';
import { rowOf } from '../../numerics/sparse.ts';
import { numberText } from './text.ts';

const MOST_TERMS = 3;

export function boundText({ name, lower, upper }: Variable): string {
  if (lower === upper) return `${name} = ${numberText(lower)}`;
  if (upper === Infinity) return `${name} ≥ ${numberText(lower)}`;
  return `${lower > -Infinity ? `${numberText(lower)} ≤ ` : ''}${name} ≤ ${numberText(upper)}`;
}

const atOrigin = oncePerProblem((problem) => {
  const functions = problemFunctions(problem);
  const origin = new Float64Array(problem.variables.length);
  return { jacobian: functions.jacobian(origin), values: functions.values(origin) };
});

/** A side written out if it is short and affine, and otherwise as `G(name of the pair)`. */
export function sideText(problem: Problem, pair: number, side: 'G' | 'H'): string {
  const row = rowLayout(problem)[side] + pair;
  const { jacobian, values } = atOrigin(problem);
  const { indices, values: slopes } = rowOf(jacobian, row);
  if (problem.pairs[pair][side].degree !== 1 || indices.length > MOST_TERMS)
    return `${side}(${problem.pairs[pair].name})`;
  const terms = Array.from(indices, (j, k) => ({ factor: slopes[k], name: problem.variables[j].name }));
  const offset = { factor: values[row], name: '' };
  const ordered = terms[0].factor < 0 && offset.factor > 0 ? [offset, ...terms] : [...terms, offset];
  return ordered
    .filter(({ factor }) => factor !== 0)
    .map(({ factor, name }, k) => {
      const sign = factor < 0 ? (k === 0 ? '−' : ' − ') : k === 0 ? '' : ' + ';
      return sign + (Math.abs(factor) === 1 && name ? '' : numberText(Math.abs(factor))) + name;
    })
    .join('');
}

/** What the given pieces all hold fixed, as in `x1 = y = 0`. */
export function pieceName(problem: Problem, pieces: readonly Piece[]): string {
  if (problem.pairs.length === 0) return 'feasible set';
  const byValue = new Map<number, Set<string>>();
  problem.pairs.forEach(({ lower, upper }, i) => {
    const side = pieces[0][i];
    if (side === '?' || pieces.some((piece) => piece[i] !== side)) return;
    const value = side === 'H' ? 0 : side === 'G' ? lower : upper;
    byValue.set(value, (byValue.get(value) ?? new Set<string>()).add(sideText(problem, i, side === 'H' ? 'H' : 'G')));
  });
  const equations = [...byValue].map(([value, sides]) => [...sides, numberText(value)].join(' = '));
  if (equations.length > 0 || pieces.length === 1) return equations.join(', ');
  const names = pieces.slice(0, 2).map((piece) => pieceName(problem, [piece]));
  return [...names, ...(pieces.length > 2 ? ['…'] : [])].join(' or ');
}
