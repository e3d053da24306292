import { variable } from '../../../model/expression.ts';
import { axesOf, blocksOf } from '../../../model/questions/cones.ts';
import type { SocEicp } from '../../../model/questions/question.ts';
import type { Work } from '../../../numerics/clock.ts';
import { padded, range, unitVector } from '../../../numerics/dense/matrix.ts';
import { filled, norm1 } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import { nlp } from '../../shared/nlp.ts';
import { equalTo, linearProgram, termsFrom } from '../../shared/rows.ts';
import { columnsFor, coneProgram, definingRows, formOf, type Box } from './programs.ts';

/** The box of NLP3 that holds every solution (Section 5), and the least x'Bx behind it. */
export function* rootBox(question: SocEicp, context: Context): Work<Box & { eta: number }> {
  const { A, B, cones } = question;
  const n = A.length;
  const [at, axes] = [columnsFor(n), axesOf(cones)];
  const delta = { lower: axes.map((isAxis) => isAxis - 1), upper: filled(n, 1) };
  const convex = coneProgram(
    formOf(
      B,
      range(n).map((j) => variable(j)),
    ),
    [equalTo(termsFrom(0, axes), 1)],
    delta,
    cones,
    [],
  );
  const { objective: eta } = yield* nlp(convex, { x: axes.map((isAxis) => isAxis / cones.length) }, context);
  const u = A.reduce((mu, row) => mu + norm1(row), 0) / eta;

  const [lower, upper] = [filled(at.end, -Infinity), filled(at.end, Infinity)];
  lower.set(delta.lower);
  upper.set(delta.upper);
  for (const { from, to } of blocksOf(cones)) {
    const most = u * norm1(B[from]) + norm1(A[from]);
    upper.fill(most, at.w + from, at.w + to);
    lower.set(padded(filled(to - from - 1, -most), range(to - from).slice(1), to - from), at.w + from);
  }
  context.count('lps');
  const lp = context.engines.solveLp(
    linearProgram(unitVector(at.end, at.lambda), definingRows(question), lower, upper),
    context.clock,
  );
  lower[at.lambda] = Math.max(lp.status === 'optimal' ? lp.objective : -u, -u);
  upper[at.lambda] = u;
  return { lower, upper, eta };
}
