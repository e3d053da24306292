import { loadEngines } from '../../src/engines/linear/load.ts';
import { questionAsAmpl } from '../../src/formats/questions/ampl.ts';
import { readTables } from '../../src/formats/tables/read.ts';
import { drive } from '../../src/library/drive.ts';
import { lift } from '../../src/library/lift.ts';
import { findEigenpair } from '../../src/methods/matrix/eicp/admm.ts';
import { eicpAdmm, type AdmmOptions } from '../../src/methods/matrix/eicp/method.ts';
import { boundedForm } from '../../src/methods/matrix/qp/bounded-qp.ts';
import { QP_MILP_OPTIONS } from '../../src/methods/matrix/qp/method.ts';
import { kktModels } from '../../src/methods/matrix/qp/models.ts';
import { deriveBound } from '../../src/methods/matrix/qp/qp-milp.ts';
import { resolveOptions, type OptionValues } from '../../src/methods/options.ts';
import type { LcpData } from '../../src/methods/shared/lcp-tableau.ts';
import { lemke } from '../../src/methods/shared/lemke.ts';
import { qpOf } from '../../src/model/questions/recognise-qp.ts';
import { countdown, finish, UNLIMITED, type Work } from '../../src/numerics/clock.ts';
import type { Vector } from '../../src/numerics/vector.ts';
import type { QueryContext } from '../protocol.ts';

const count = () => undefined;

export const question = async (context: QueryContext) => (await context.problem()).question;

export async function asModel(context: QueryContext): Promise<string | undefined> {
  const asked = await question(context);
  return asked && questionAsAmpl(asked);
}

/** The rows of a table that was copied from elsewhere. */
export const pastedRows = (_: QueryContext, text: string) => readTables({ name: 'The pasted text', text })[0].rows;

/** For an LCP that is being dragged, and so is ahead of the document. */
export function lemkePath(_: QueryContext, lcp: LcpData) {
  const pivots: { entering: string; leaving: string; z0: number }[] = [];
  const steps = lemke(lcp, {}, { clock: UNLIMITED, count });
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) {
      next.value.tableau.dispose();
      return { pivots, end: next.value.end };
    }
    const { pivot, values } = next.value ?? {};
    if (pivot?.leaving) pivots.push({ entering: pivot.entering, leaving: pivot.leaving, z0: Number(values?.z0) });
  }
}

/** The eigenvalue that one run of ADMM reaches from each start, or NaN. */
export async function admmEnds(
  context: QueryContext,
  given: OptionValues,
  starts: readonly Vector[],
): Promise<number[]> {
  const asked = await question(context);
  const engines = await loadEngines({ highs: false });
  const options = resolveOptions(eicpAdmm.options, {
    ...given,
    preprocess: false,
    start: 'given',
    restarts: 0,
  }) as AdmmOptions;
  function* ends(): Work<number[]> {
    const found: number[] = [];
    for (const start of starts) {
      context.signal.throwIfAborted();
      const outcome =
        asked?.class === 'EiCP'
          ? finish(findEigenpair(asked, options, { start, engines, clock: countdown(1), count }))
          : undefined;
      found.push(outcome?.stop === 'converged' ? (outcome.x?.at(-1) ?? NaN) : NaN);
      yield;
    }
    return found;
  }
  return drive(ends());
}

export const lifting = async (context: QueryContext) => lift(await context.problem(), { timeLimit: 3 });

/** The three models of `qp-milp`, if the QP is bounded. */
export async function kktTexts(context: QueryContext, given: OptionValues) {
  const options = resolveOptions(QP_MILP_OPTIONS, given);
  const form = qpOf(await context.problem());
  const tools = { engines: await loadEngines({ highs: false }), clock: countdown(5), count };
  const bounded = form && finish(boundedForm(form, tools));
  const derived = bounded && !('obstacle' in bounded) ? finish(deriveBound(bounded, options, tools)) : undefined;
  if (!derived || derived.qp.size === 0) return undefined;
  const V = derived.dual.V.map((most) => options.shrink * most);
  return {
    models: kktModels(derived.qp, V),
    U: Math.max(...derived.qp.U),
    V: Math.max(...V),
    formula: derived.dual.formula,
  };
}
