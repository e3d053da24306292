import { signsOf } from '../../analysis/verdict/regions.ts';
import {
  CLASSES,
  IMPLIES,
  type Obstacle,
  type StationarityClass,
  type Verdict,
} from '../../analysis/verdict/verdict.ts';
import { wholeBranches } from '../../analysis/verdict/witnesses.ts';
import { listed, math, number, type Line, type Notation } from './notation.ts';

export const CLASS_TITLES: Readonly<Record<StationarityClass, string>> = {
  S: 'Strong',
  B: 'Bouligand',
  M: 'Mordukhovich',
  A: 'Alternative',
  C: 'Clarke',
  W: 'Weak',
};

const asks = (condition: string): Line => ['one set of multipliers has ', math(condition), ' in every biactive pair.'];

export const DEFINITIONS: Readonly<Record<StationarityClass, Line>> = {
  S: asks('\\nu \\ge 0 \\text{ and } \\xi \\ge 0'),
  B: [
    'no branch has a direction of descent. So each has multipliers of its own: with ',
    math('\\xi \\ge 0'),
    ' where it holds ',
    math('G = 0'),
    ', and with ',
    math('\\nu \\ge 0'),
    ' where it holds ',
    math('H = 0'),
    '.',
  ],
  M: asks('\\nu, \\xi > 0 \\text{ or } \\nu\\,\\xi = 0'),
  A: asks('\\nu \\ge 0 \\text{ or } \\xi \\ge 0'),
  C: asks('\\nu\\,\\xi \\ge 0'),
  W: [
    'the active gradients balance ',
    math('\\nabla f'),
    ', with any signs of ',
    math('\\nu'),
    ' and ',
    math('\\xi'),
    '.',
  ],
};

const MOST_CASES = 8;
const CONDITION = { '+': '\\ge 0', '-': '\\le 0', '0': '= 0' };

/** `G = 0` or `H = 0` for each pair that a branch decides. */
export const heldSides = (zero: Readonly<Record<string, 'G' | 'H'>>, notation: Notation): Line =>
  listed(Object.entries(zero).map(([pair, side]) => `${notation.ofPair(side, pair)} = 0`));

function obstacleLine({ regions, direction, residual }: Obstacle, notation: Notation): Line {
  const conditions = Object.entries(regions).flatMap(([pair, region]) =>
    signsOf(region).flatMap((sign, k) =>
      sign === '*' ? [] : [`${notation.ofPair(k ? '\\xi' : '\\nu', pair)} ${CONDITION[sign]}`],
    ),
  );
  const subject = conditions.length > 0 ? ['Multipliers with ', ...listed(conditions)] : ['Any multipliers'];
  const slope = math(`\\nabla f^\\top d = ${number(-residual)}`);
  return [
    ...subject,
    ' would make ',
    math('\\nabla f^\\top d \\ge 0'),
    ' at ',
    ...notation.direction(direction),
    ', but ',
    slope,
    '.',
  ];
}

function branchLines({ B, branches, descent, sets }: Verdict, notation: Notation, pairs: readonly string[]): Line[] {
  if (descent) {
    const biactive = new Set(sets?.biactive);
    const zero = pairs.flatMap((pair, i) =>
      biactive.has(pair) ? [[pair, descent.piece[i] === 'H' ? 'H' : 'G'] as const] : [],
    );
    const where =
      zero.length > 0
        ? ['On the branch ', ...heldSides(Object.fromEntries(zero), notation), ', the step ']
        : ['The step '];
    const slope = math(`\\nabla f^\\top d = ${number(descent.slope)}`);
    return [
      [...where, ...notation.direction(descent.direction), ' keeps to the linearised constraints and has ', slope, '.'],
    ];
  }
  const whole = branches && wholeBranches(branches, MOST_CASES);
  if (!whole) return B ? [['Every branch has multipliers. They are too many to list.']] : [];
  return whole.map(({ zero, multipliers }) => [
    ...(Object.keys(zero).length > 0 ? ['Where ', ...heldSides(zero, notation), ': '] : ['On every branch: ']),
    ...notation.multipliers(multipliers),
    '.',
  ]);
}

/** A class's witness, or why there is none. `pairs` are all the model's, in order. */
export function evidenceFor(
  name: StationarityClass,
  verdict: Verdict,
  notation: Notation,
  pairs: readonly string[],
): Line[] {
  if (verdict[name] === null) return [[`Undecided: ${verdict.reason?.message ?? 'it was not tested'}.`]];
  const lines = name === 'B' ? branchLines(verdict, notation, pairs) : multiplierLines(name, verdict, notation);
  if (lines.length > 0) return lines;
  const cause = CLASSES.find((other) =>
    verdict[name]
      ? verdict[other] && IMPLIES[other].includes(name)
      : verdict[other] === false && IMPLIES[name].includes(other),
  );
  if (cause) return [[verdict[name] ? `It follows from ${cause}.` : `It would imply ${cause}, which fails.`]];
  return [['Every pattern of signs was ruled out. They are too many to list.']];
}

function multiplierLines(
  name: Exclude<StationarityClass, 'B'>,
  { witnesses, obstacles }: Verdict,
  notation: Notation,
): Line[] {
  const witness = witnesses?.[name];
  if (witness) return [['Witness: ', ...notation.multipliers(witness), '.']];
  const all = obstacles?.[name] ?? [];
  const lines = all.slice(0, MOST_CASES).map((obstacle) => obstacleLine(obstacle, notation));
  return all.length > MOST_CASES
    ? [...lines, [`So it goes with ${all.length - MOST_CASES} more patterns of signs.`]]
    : lines;
}
