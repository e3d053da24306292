import { classifyPoint } from '../../analysis/verdict/classify.ts';
import type { Descent } from '../../analysis/verdict/verdict.ts';
import { countdown, type Work } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { addScaled, normInf } from '../../numerics/vector.ts';
import type { Steps } from '../method.ts';
import { bindingPairs } from './binding.ts';
import type { Candidate, Search } from './search.ts';
import { sharpen } from './sharpen.ts';

const PHASE = 'descent';
/** Moves in a row that may leave the objective where it was: they can still mend the active set. */
const LEVEL_MOVES = 3;
const MOVES = 500;
const TURNING = { barrier: 1e-6, tolerance: 1e-10, iterationLimit: 60, patience: 20 };

/** Moves from piece to piece along descent directions until there is none, and offers the point where it ends. */
export function* descend(search: Search, from: Candidate): Steps<void> {
  const { problem, context } = search;
  let point = yield* sharpen(search, from);
  for (let moves = 0, level = 0; ; moves++) {
    const clock = countdown(context.clock.remaining() / 3, context.clock);
    const { B, descent } = yield* classifyPoint(problem, point.x, {
      engines: context.engines,
      clock,
      depth: 'B',
    });
    context.count('verdicts');
    search.offer({ ...point, certified: B === true });
    if (B)
      return yield search.stepTo(
        point,
        PHASE,
        'No piece through the point has a descent direction: it is B-stationary.',
      );
    if (!descent || level >= LEVEL_MOVES || moves >= MOVES || context.clock.expired()) return;
    const reached = yield* follow(search, point, descent, level);
    if (search.escape) return;
    // Progress counts only after the crossover, which takes back what rounding gave.
    const next = reached && (yield* sharpen(search, reached));
    level = next && isGain(next, point) ? 0 : level + 1;
    if (!next) continue;
    // The crossover can also undo a move, by holding a bound that the minimum only just misses.
    point = level === 1 && isTrusted(reached) ? reached : next;
    yield search.stepTo(
      point,
      PHASE,
      'A piece through the point has a descent direction. Minimising over it gives {objective}.',
    );
    if (level === 0) point = yield* turnCorners(search, point);
  }
}

const isTrusted = ({ lifted, value }: Candidate) => 'doubt' in lifted && lifted.doubt <= 1e-12 * (1 + Math.abs(value));

const isGain = (next: Candidate, point: Candidate) => next.value < point.value - 1e-8 * (1 + Math.abs(point.value));

/** For as long as it pays, the piece's own multipliers say which biactive pairs change sides. That spares verdicts. */
function* turnCorners(search: Search, point: Candidate): Steps<Candidate> {
  for (let moves = 0; moves < MOVES && !search.context.clock.expired(); moves++) {
    const corners = new Set(bindingPairs(search, point, TOLERANCE.activity));
    if (corners.size === 0) break;
    const zeros = point.zeros.map((side, k) => (corners.has(k) ? 1 - side : side));
    const reached = yield* search.minimiseOn(zeros, point.lifted, TURNING);
    const next = reached && isGain(reached, point) && (yield* sharpen(search, reached));
    if (!next || !isGain(next, point)) break;
    point = next;
    yield search.stepTo(
      point,
      PHASE,
      'Biactive pairs with a negative multiplier change sides, which gives {objective}.',
    );
  }
  return point;
}

/** Minimises over the piece of a descent direction: from the point itself, then from further along, then close by. */
function* follow(search: Search, point: Candidate, descent: Descent, attempt: number): Work<Candidate | undefined> {
  const direction = Float64Array.from(search.problem.variables, ({ name }) =>
    Object.hasOwn(descent.direction, name) ? descent.direction[name] : 0,
  );
  const ahead = (length: number) => search.form.lift(addScaled(point.x, length, direction));
  // A pair changes sides only if the direction needs it to: it may be biactive by tolerance alone.
  const [here, there] = [ahead(0), ahead(1e-6)];
  const zeros = search.zerosOf(descent.piece).map((side, k) => {
    const { first, second } = search.form.slack.pairs[k];
    const held = point.zeros[k] ? first : second;
    return there[held] - here[held] > 1e-12 ? side : point.zeros[k];
  });
  const program = search.pieceProgram(zeros, point.lifted.x);
  const none = new Float64Array(program.weights.length);
  const warm = { rowDuals: none, ...point.lifted, x: ahead(1e-5) };
  const settings = { tolerance: 1e-10, iterationLimit: 200 };
  if (attempt === 2) {
    const radius = 1e-2 * Math.max(1, normInf(point.x));
    point.x.forEach((value, j) => {
      program.lower[j] = Math.max(program.lower[j], value - radius);
      program.upper[j] = Math.max(program.lower[j], Math.min(program.upper[j], value + radius));
    });
  }
  const next = yield* attempt === 1
    ? search.minimiseOn(zeros, { x: ahead(1e-2) }, settings, program)
    : search.minimiseOn(zeros, warm, { ...settings, barrier: 1e-6 }, program);
  return next && next.value <= point.value + 1e-7 * (1 + Math.abs(point.value)) ? next : undefined;
}
