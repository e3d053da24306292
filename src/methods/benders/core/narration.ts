import { matrixFrom } from '../../../numerics/dense/matrix.ts';
import { exhibitsIf, type Exhibit } from '../../matrix/exhibits.ts';
import type { Bars, Step } from '../../steps.ts';
import type { Cut, Evaluation } from './oracle.ts';
import { wOf, yOf, type Fixings } from './pairs.ts';
import type { Region } from './region.ts';
import type { Run } from './run.ts';
import type { Mark } from './sketch.ts';

export const MOST_BARS = 40;
/** Beyond this many variables, steps leave out the points that were only tried. */
const DETAILED = 400;

const ENDINGS: Readonly<Record<Evaluation['status'], string>> = {
  optimal: 'has the value {value}',
  infeasible: 'is empty',
  unbounded: 'is unbounded',
  unknown: 'could not be solved',
};

/** How a piece came to be solved, by the phase. */
const ORIGINS = {
  master: 'No cut rules out the piece with {held}.',
  recovery: 'Recovery leads from the relaxed point to the piece with {held}.',
  candidate: 'The half that failed is rounded to the piece with {held}.',
  leaf: 'The path goes on to the piece with {held}, a bad one on purpose.',
  'big-M': "The MILP's piece, with {held}, is solved again without M.",
};

export type Origin = keyof typeof ORIGINS;

/** What holds in a stage need not hold in the model, so the sentence names it. */
const within = ({ stage }: Region): string => (stage ? ' in the {stage}' : '');

/** What every step says about a solve. */
function solveStep(region: Region, found: Evaluation, phase: string, say: string, values?: Step['values']): Step {
  const { run, stage } = region;
  const { x, value, improves, by } = found;
  return {
    kind: 'piece',
    phase,
    say: improves ? `${say} Its point is feasible, and the best so far.` : say,
    values: {
      ...values,
      ...(stage && { stage }),
      ...(Number.isFinite(value) && { value: run.shown(value) }),
      ...(improves && { objective: run.shown(run.incumbent.value) }),
      by,
    },
    ...(improves ? { x } : x && x.length <= DETAILED && { trial: { x, accepted: false } }),
    bounds: run.bounds,
  };
}

export function relaxationStep(region: Region, found: Evaluation, phase: string, subject = 'The relaxation'): Step {
  const say = `${subject}${region.stage ? ' of the {stage}' : ''} ${ENDINGS[found.status]}.`;
  return { ...solveStep(region, found, phase, say), kind: 'bound' };
}

export function pieceStep(region: Region, piece: Fixings, found: Evaluation, origin: Origin): Step {
  const { pairs, iterations: iteration } = region.run;
  const spared = found.by === 'LP' && region.oracle.isQuadratic ? ', as an LP shows without a QP' : '';
  const consequence = found.status === 'unbounded' ? ', and so is the model' : spared;
  const say = `${ORIGINS[origin]} It ${ENDINGS[found.status]}${within(region)}${consequence}.`;
  const values = { held: pairs.listed(piece), iteration };
  return { ...solveStep(region, found, origin, say, values), piece: pairs.pieceOf(piece) };
}

/** A relaxation with some sides held, and what follows from it. */
export function attemptStep(region: Region, held: Fixings, found: Evaluation, phase: string, verdict: string): Step {
  const { pairs } = region.run;
  const say = `With {held}, the relaxation${within(region)} ${ENDINGS[found.status]}: ${verdict}.`;
  return { ...solveStep(region, found, phase, say, { held: pairs.listed(held) }), piece: pairs.pieceOf(held) };
}

export function cutStep(region: Region, cut: Cut, phase: string): Step {
  const { run, stage, cuts } = region;
  const { fixings, multipliers, value } = cut;
  const values = { held: run.pairs.listed(fixings), size: fixings.length, cuts: cuts.length, ...(stage && { stage }) };
  if (!run.closes(cut)) return { kind: 'cut', phase, say: 'A piece that could not be settled is set aside.', values };
  const proof = value === Infinity ? 'ray' : 'point';
  const name = phase === 'from waiting' ? 'A half that waited is now a cut' : `A ${proof} cut`;
  const subject = fixings.length === 0 ? 'no piece' : 'no piece with {held}';
  return {
    kind: 'cut',
    phase,
    say: `${name}: ${subject} ${proof === 'ray' ? 'has a point' : 'beats the incumbent'}${within(region)}.`,
    values,
    watch: ['size'],
    clause: { piece: run.pairs.pieceOf(fixings), proof, stage },
    bounds: run.bounds,
    bars: multiplierBars(run, 'The multipliers that prove the cut', fixings, { multiplier: multipliers }),
    exhibits: exhibitsIf(run.pairs.all.length, () =>
      fixings.length === 0 ? [] : [multiplierExhibit(run, cut), cutMatrix(run, cuts.slice(-MOST_BARS))],
    ),
  };
}

export function multiplierBars(
  { pairs }: Run,
  title: string,
  fixings: Fixings,
  named: Readonly<Record<string, readonly number[]>>,
): Bars | undefined {
  if (fixings.length === 0 || fixings.length > MOST_BARS) return undefined;
  const series = Object.entries(named).map(([label, values]) => ({ label, values }));
  return { title, names: fixings.map((fixing) => pairs.nameOf(fixing)), series };
}

export const multiplierExhibit = ({ pairs }: Run, cut: Pick<Cut, 'fixings' | 'multipliers'>): Exhibit => ({
  kind: 'bars',
  title: 'Multipliers of the sides that are held',
  labels: cut.fixings.map((fixing) => pairs.nameOf(fixing)),
  series: { multiplier: Float64Array.from(cut.multipliers) },
});

function cutMatrix({ problem }: Run, cuts: readonly Cut[]): Exhibit {
  const entry = (k: number, pair: number) =>
    Number(cuts[k].fixings.includes(yOf(pair))) - Number(cuts[k].fixings.includes(wOf(pair)));
  return {
    kind: 'matrices',
    title: 'The latest cuts by pairs: 1 holds the first side of a pair, and -1 the second',
    matrices: { cuts: matrixFrom(cuts.length, problem.pairs.length, entry) },
  };
}

/** For a node of a tree whose relaxation is solved: it is closed, or else has the fate `otherwise`. */
export function markOf(run: Run, { value }: Pick<Cut, 'value'>, otherwise: Mark['fate']): Mark {
  const fate = value === Infinity ? 'infeasible' : run.closes({ value }) ? 'dominated' : otherwise;
  return { fate, value: Number.isFinite(value) ? run.shown(value) : undefined };
}
