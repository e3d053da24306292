import { undecidedPiece } from '../../../model/pieces.ts';
import { senseFactor } from '../../../model/problem.ts';
import { countdown } from '../../../numerics/clock.ts';
import { clamp, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Subproblems } from './reduced.ts';

/** The seconds that a full search gets at least, if the time limit allows. */
const LEAST_SECONDS = 1;

/** The best minimised value of a search, against time. */
export class Staircase {
  readonly stairs: { readonly seconds: number; readonly value: number }[] = [];
  private readonly began = performance.now();

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  readonly note = (value: number): void => {
    if (value < this.at(Infinity)) this.stairs.push({ seconds: this.seconds, value });
  };

  at(time: number): number {
    return this.stairs.findLast(({ seconds }) => seconds <= time)?.value ?? Infinity;
  }
}

/** The paper's FMIP and FMIP-W, each for as long as `own` took. They are only drawn: the result stays that of PIP. */
export function* compareWithFull(
  form: LpccForm,
  subproblems: Subproblems,
  own: Staircase,
  start: Vector | undefined,
  { clock }: Context,
): Steps<void> {
  let end = own.seconds;
  const allowed = clamp(end, LEAST_SECONDS, clock.remaining() / 3);
  const runs = [{ label: 'PIP', staircase: own }];
  for (const warm of start ? [undefined, start] : [undefined]) {
    const staircase = new Staircase();
    if (warm) staircase.note(form.value(warm));
    const { x } = yield* subproblems.solve(
      undecidedPiece(form.problem),
      warm,
      countdown(allowed, clock),
      staircase.note,
    );
    if (x) staircase.note(form.value(x));
    end = Math.max(end, staircase.seconds);
    runs.push({ label: warm ? 'full search from the start (FMIP-W)' : 'full search (FMIP)', staircase });
  }
  // A time just before each stair makes its edge upright.
  const edges = runs.flatMap(({ staircase }) => staircase.stairs.flatMap(({ seconds }) => [0.9999 * seconds, seconds]));
  const times = Float64Array.of(...edges, end).sort();
  const shown = (value: number) => (value < Infinity ? senseFactor(form.problem) * value : NaN);
  const [pip, full, warm = 'no point'] = runs.map(({ staircase }) =>
    staircase.stairs.length > 0 ? shown(staircase.at(end)) : 'no point',
  );
  yield {
    kind: 'parameter',
    phase: 'Comparison',
    say: `PIP found {pip}. In up to {allowed} s, a search with every pair free finds {full}${start ? ', and {warm} from the same start' : ''}.`,
    values: { pip, full, ...(start && { warm }), allowed: Number(allowed.toPrecision(2)) },
    curves: {
      xLabel: 'seconds',
      x: times,
      series: runs.map(({ label, staircase }) => ({ label, y: times.map((time) => shown(staircase.at(time))) })),
    },
  };
}
