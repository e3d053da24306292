import { problemFunctions, rowLayout } from '../../model/evaluate.ts';
import { variable, type Expression } from '../../model/expression.ts';
import type { Bounded, Problem } from '../../model/problem.ts';
import type { Vector } from '../../numerics/vector.ts';
import { sampleFields } from './field.ts';
import { niceStep, padded, roundTo, type Box, type Point } from './geometry.ts';
import { boundText, sideText } from './names.ts';
import { variablesOf } from './region.ts';
import type { Section } from './section.ts';

export interface Contour {
  /** In the model's own sense. */
  readonly level: number;
  readonly lines: readonly (readonly Point[])[];
}

/** A constraint, a bound or a side of a pair that the place in the plane settles. */
export interface Border {
  readonly kind: 'constraint' | 'bound' | 'side';
  /** The name of the constraint, the variable or the pair. */
  readonly owner: string;
  readonly label: string;
  /** Where it holds with equality. */
  readonly lines: readonly (readonly Point[])[];
  /** Rings around what an ordinary inequality rules out, to be filled by the even-odd rule. */
  readonly excluded: readonly (readonly Point[])[];
}

export interface Backdrop {
  readonly contours: readonly Contour[];
  readonly borders: readonly Border[];
}

/** How far the picture reaches past the frame, as a share of it, so that panning shows no gap. */
export const OVERSCAN = 0.25;
const LEVELS = 11;
const MOST_BORDERS = 24;

/** Contours and borders over the section, from a grid of `side` by `side` samples. */
export function backdropOf(problem: Problem, section: Section, frame: Box, side = 140): Backdrop {
  const box = padded(frame, OVERSCAN);
  const rows = settledRows(problem, section).slice(0, MOST_BORDERS);
  const { objective } = problem;
  const fields = sampleFields(
    [...rows.map(({ body }) => body), ...(objective ? [objective.body] : [])],
    section,
    box,
    side,
  );
  const borders = rows.map(({ kind, owner, label, lower, upper }, k): Border => {
    const limits = (
      [
        [lower, -1],
        [upper, 1],
      ] as const
    ).filter(([limit]) => Number.isFinite(limit));
    const lines = [...new Set(limits.map(([limit]) => limit))].flatMap((limit) => fields[k].lines(limit));
    const shades = kind !== 'side' && lower < upper;
    return {
      kind,
      owner,
      label,
      lines,
      excluded: shades ? limits.flatMap(([limit, sign]) => fields[k].beyond(limit, sign)) : [],
    };
  });
  if (!objective) return { contours: [], borders };
  const field = fields[rows.length];
  const samples = field.sortedSamples(OVERSCAN / (1 + 2 * OVERSCAN));
  const levels = objective.body.degree <= 1 ? evenLevels(samples) : rankedLevels(samples, objective.sense === 'max');
  return { contours: levels.map((level) => ({ level, lines: field.lines(level) })), borders };
}

type Row = Pick<Border, 'kind' | 'owner' | 'label'> & Bounded & { readonly body: Expression };

function settledRows(problem: Problem, { settled, along }: Section): Row[] {
  const functions = problemFunctions(problem);
  const at = rowLayout(problem);
  const known = new Set(settled);
  const shows = (variables: readonly number[]) =>
    variables.every((j) => known.has(j)) && variables.some((j) => along[0][j] !== 0 || along[1][j] !== 0);
  const hasEquation = (row: number, { lower, upper }: Bounded) =>
    // An equation that the section keeps holds everywhere on it.
    lower === upper && functions.degrees[row] <= 1 && isLevel(row);
  const jacobian = functions.jacobian(along[0]);
  function isLevel(row: number): boolean {
    const slope = (direction: Vector) =>
      variablesOf(functions, row).reduce(
        (total, j, k) => total + jacobian.values[jacobian.starts[row] + k] * direction[j],
        0,
      );
    return along.every((direction) => Math.abs(slope(direction)) < 1e-9);
  }

  const constraints = problem.constraints.flatMap((row, i): Row[] =>
    shows(variablesOf(functions, at.constraints + i)) && !hasEquation(at.constraints + i, row)
      ? [{ ...row, kind: 'constraint', owner: row.name, label: row.name }]
      : [],
  );
  const bounds = problem.variables.flatMap((own, j): Row[] =>
    shows([j]) && (own.lower > -Infinity || own.upper < Infinity)
      ? [{ ...own, kind: 'bound', owner: own.name, label: boundText(own), body: variable(j) }]
      : [],
  );
  const sides = problem.pairs.flatMap((pair, i): Row[] => {
    const common = { kind: 'side', owner: pair.name } as const;
    const G = { ...common, label: sideText(problem, i, 'G'), body: pair.G, lower: pair.lower, upper: pair.upper };
    const H = { ...common, label: sideText(problem, i, 'H'), body: pair.H, lower: 0, upper: 0 };
    return [
      ...(shows(variablesOf(functions, at.G + i)) ? [G] : []),
      ...(shows(variablesOf(functions, at.H + i)) ? [H] : []),
    ];
  });
  return [...constraints, ...bounds, ...sides];
}

const isFlat = (sorted: Vector) => !(sorted[sorted.length - 1] - sorted[0] > 1e-11 * (1e-200 + Math.abs(sorted[0])));

function evenLevels(sorted: Vector): number[] {
  if (isFlat(sorted)) return [];
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const step = niceStep((most - least) / 8);
  return Array.from({ length: Math.ceil((most - least) / step) + 5 }, (_, k) => roundTo(least + (k - 2) * step, step));
}

/** Round levels that cut the picture into bands, the narrower the better the objective. */
function rankedLevels(sorted: Vector, maximised: boolean): number[] {
  if (isFlat(sorted)) return [];
  const quantile = (k: number) => {
    const share = (k / (LEVELS + 0.5)) ** 1.7;
    return sorted[Math.round(Math.min(1, maximised ? Math.max(0, 1 - share) : share) * (sorted.length - 1))];
  };
  const levels = Array.from({ length: LEVELS }, (_, k) => {
    const gap = Math.abs(quantile(k + 1) - quantile(k));
    return gap > 0 ? [roundTo(quantile(k + 1), niceStep(gap / 1.5))] : [];
  });
  return [...new Set(levels.flat())].sort((a, b) => a - b);
}
