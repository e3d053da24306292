import { matrixFrom } from '../../../numerics/dense/matrix.ts';
import { exhibitsIf, type Exhibit } from '../../matrix/exhibits.ts';
import type { Step } from '../../steps.ts';
import type { Cut, Evaluation } from './oracle.ts';
import { wOf, yOf, type Fixings } from './pairs.ts';
import type { Run } from './run.ts';

const MOST_CUTS_SHOWN = 40;
/** Beyond this many variables, steps leave out the points that were only tried. */
const DETAILED = 400;

type Endings = Readonly<Record<Evaluation['status'], string>>;

const ENDINGS: Endings = {
  optimal: 'has the value {value}',
  infeasible: 'is empty',
  unbounded: 'is unbounded',
  unknown: 'could not be solved',
};

const valueOf = (run: Run, { value }: Evaluation): Step['values'] =>
  Number.isFinite(value) ? { value: run.shown(value) } : {};

const trialOf = (run: Run, { x }: Evaluation): Step['trial'] =>
  x && x.length <= DETAILED ? { x, accepted: x === run.incumbent.x } : undefined;

export const relaxationStep = (run: Run, found: Evaluation, phase: string): Step => ({
  kind: 'bound',
  phase,
  say: `The relaxation ${ENDINGS[found.status]}.`,
  values: valueOf(run, found),
  trial: trialOf(run, found),
  bounds: run.bounds,
});

export const pieceStep = (run: Run, piece: Fixings, found: Evaluation, phase: string): Step => ({
  kind: 'piece',
  phase,
  say: `The piece that holds {held} ${ENDINGS[found.status]}.`,
  values: { held: run.pairs.listed(piece), iteration: run.iterations, ...valueOf(run, found) },
  piece: run.pairs.pieceOf(piece),
  trial: trialOf(run, found),
  bounds: run.bounds,
});

/** A relaxation with some sides held, and what follows from it. */
export const attemptStep = (run: Run, held: Fixings, found: Evaluation, phase: string, verdict: string): Step => ({
  kind: 'piece',
  phase,
  say: `With {held} held, the relaxation ${ENDINGS[found.status]}: ${verdict}.`,
  values: { held: run.pairs.listed(held), ...valueOf(run, found) },
  piece: run.pairs.pieceOf(held),
  trial: trialOf(run, found),
});

export function cutStep(run: Run, cut: Cut, all: readonly Cut[], phase: string): Step {
  const { pairs } = run;
  const empty = cut.value === Infinity;
  const subject = cut.fixings.length === 0 ? 'no piece' : 'no piece that holds {held}';
  const values = { held: pairs.listed(cut.fixings), size: cut.fixings.length, cuts: all.length };
  if (!run.closes(cut)) return { kind: 'cut', phase, say: 'A piece that could not be settled is set aside.', values };
  return {
    kind: 'cut',
    phase,
    say: empty ? `A ray cut: ${subject} has a point.` : `A point cut: ${subject} beats the incumbent.`,
    values,
    watch: ['size'],
    clause: { piece: pairs.pieceOf(cut.fixings), proof: empty ? 'ray' : 'point' },
    bounds: run.bounds,
    exhibits: exhibitsIf(pairs.all.length, () =>
      cut.fixings.length === 0 ? [] : [multiplierBars(run, cut), cutMatrix(run, all.slice(-MOST_CUTS_SHOWN))],
    ),
  };
}

export const multiplierBars = ({ pairs }: Run, cut: Pick<Cut, 'fixings' | 'multipliers'>): Exhibit => ({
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
