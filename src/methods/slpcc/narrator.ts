import type { Problem } from '../../model/problem.ts';
import { distanceInf, type Vector } from '../../numerics/vector.ts';
import type { Step } from '../steps.ts';
import { candidatesOf, meetsBox, pieceOf, turnedPairs } from './lpcc-step.ts';
import type { BqpTrial, Trial } from './trials.ts';

/** Each candidate and each corner of a path is a whole point, so steps carry them up to this many numbers only. */
const DETAIL = 2000;

/** Turns what the method does into steps, in the model's own variables. */
export class Narrator {
  private readonly subject: string;

  /** In a subproblem, rejected LPCC steps are only counted: they would bury the outer iterations. */
  constructor(
    private readonly problem: Problem,
    private readonly inSubproblem: boolean,
  ) {
    this.subject = inSubproblem ? 'the augmented Lagrangian' : 'the objective';
  }

  own(x: Vector): Vector {
    return x.slice(0, this.problem.variables.length);
  }

  start(given: Vector, x: Vector, equations: number): Step {
    const where =
      distanceInf(given, x) > 0
        ? 'The start is moved to the nearest point that meets the bounds and the pairs of variables.'
        : 'We begin at the given start.';
    const plan = this.inSubproblem
      ? 'The rest of the model is written as equations c = 0, {equations} in all, which an augmented Lagrangian prices and penalises.'
      : 'The model has only bounds and pairs, and every iterate will satisfy them exactly.';
    const values = this.inSubproblem ? { equations } : undefined;
    return { kind: 'iterate', phase: 'start', x: this.own(x), say: `${where} ${plan}`, values };
  }

  lpcc(trial: Trial, chi: number, halvings: number): Step | undefined {
    const { from, to, radius, accepted, cauchy } = trial;
    if (this.inSubproblem && !accepted) return undefined;
    const { domain } = from.merit.form;
    const turned = turnedPairs(domain, from.x, to.x);
    const room = Math.floor(DETAIL / domain.size);
    const shown =
      4 * domain.pairs.length <= room ? domain.pairs : turned.slice(0, room / 4).map((i) => domain.pairs[i]);
    const candidates = shown.map((pair) => candidatesOf(pair, from.x, radius, to.x));
    const step = this.trustRegion(trial);

    const opening = halvings === 0 ? 'The radius is reset to {radius}.' : 'The radius is halved to {radius}.';
    const turn = turned.length === 1 ? ', and turn the corner' : `, and ${turned.length} pairs turn their corners`;
    const verdict = accepted ? `We take the step${turned.length > 0 ? turn : ''}.` : 'We stay where we are.';
    return {
      ...step,
      phase: cauchy ? 'Cauchy step' : 'LPCC step',
      say: `${opening} ${choiceIn(trial, turned.length)} ${this.outcome(trial, cauchy ? 'The linear model' : 'It')}. ${verdict}`,
      watch: ['chi'],
      values: { ...step.values, chi, ...(turned.length > 0 && { pairs: this.namesOf(turned) }) },
      trustRegion: { center: this.own(from.x), radius, candidates: candidates.flat().map((x) => this.own(x)) },
      ...(cauchy && { path: cauchy.corners(room).map((x) => this.own(x)) }),
    };
  }

  bqp(trial: BqpTrial): Step {
    const held = trial.segments.length > 0 ? 'With each pair held on its branch, a' : 'A';
    const verdict = trial.accepted ? 'We take the step.' : 'We stay, and this radius shrinks.';
    return {
      ...this.trustRegion(trial),
      phase: 'BQP step',
      say: `${held} quadratic model is minimised within the radius {radius}. ${this.outcome(trial, 'It')}. ${verdict}`,
      ...(trial.segments.length > 0 && { piece: pieceOf(trial.segments) }),
    };
  }

  private trustRegion({ from, to, radius, predicted, actual, rho, accepted }: Trial): Omit<Step, 'say'> {
    const x = this.own(to.x);
    return {
      kind: 'trust-region',
      values: { radius, predicted, ...(!Number.isNaN(actual) && { actual, rho }) },
      trustRegion: { center: this.own(from.x), radius },
      trial: { x, accepted },
      ...(accepted && { x }),
    };
  }

  private outcome({ actual, accepted }: Trial, model: string): string {
    const promise = `${model} promises a gain of {predicted}`;
    if (Number.isNaN(actual)) return `${promise}, but ${this.subject} or its gradient is undefined there`;
    if (actual <= 0) return `${promise}, but ${this.subject} ${actual < 0 ? 'gets worse' : 'stays the same'}`;
    return accepted
      ? `${promise}, and ${this.subject} really gains {actual}`
      : `${promise}, but ${this.subject} gains only {actual}`;
  }

  private namesOf(pairs: readonly number[]): string {
    const names = pairs.slice(0, 3).map((i) => this.problem.pairs[i].name);
    return names.join(', ') + (pairs.length > names.length ? ` and ${pairs.length - names.length} more` : '');
  }
}

/** How the trial point was chosen. */
function choiceIn({ from, radius, cauchy }: Trial, turned: number): string {
  if (cauchy) return 'We follow the gradient downhill, bending at bounds and corners, to the Cauchy point.';
  if (turned > 0) return 'The box reaches the corner of {pairs}, and the linear model is lowest on the other branch.';
  const { pairs } = from.merit.form.domain;
  if (pairs.length !== 1) return 'The linear model sends each variable and each pair to its best end within the box.';
  const inSight = pairs[0].filter((segment) => meetsBox(segment, from.x, radius));
  return inSight.length > 1
    ? 'The corner is in the box, so the linear model compares both branches, and prefers this one.'
    : 'The corner is outside the box, so the linear model sees one branch only and picks its lower end.';
}
