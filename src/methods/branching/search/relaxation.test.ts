import { describe, expect, it } from 'vitest';
import { verifyCertificate } from '../../../analysis/certificate/verify.ts';
import { loadEngines } from '../../../engines/linear/load.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { problemOf } from '../../../testing/models.ts';
import { randomModel } from '../../../testing/random-models.ts';
import { runMethod } from '../../../testing/run.ts';
import { pointCertificate } from '../../shared/proof.ts';
import { pump } from '../global/pump.ts';
import { randomLpcc } from '../../../gallery/generators/branching-lpcc.ts';
import { EngineRelaxation } from './engine-relaxation.ts';
import { LookAhead } from './look-ahead.ts';
import { guidedProgram, searching, tableauFor } from './open.ts';
import { Search } from './search.ts';
import { branchAndBound } from './tree.ts';

const engines = await loadEngines({ highs: true });
const context = { engines, clock: UNLIMITED, count: () => {}, certify: true };

function onEngines(problem, quadratic) {
  const lp = new EngineRelaxation(engines, guidedProgram(problem), quadratic ? objectiveHessian(problem) : undefined);
  return searching(problem, context, lp, (search) => {
    const lookAhead = new LookAhead(search, 1);
    function* decide(visit) {
      const violated = visit.ray ? search.splits.violatedAlong(lp, visit.ray) : search.splits.violated(lp);
      return violated.length === 0 ? 'feasible' : yield* lookAhead.choose(violated, visit);
    }
    return branchAndBound(search, { order: 'dive', decide });
  });
}

describe('a search', () => {
  it('certifies the same outcome on the engines as on the tableau', async () => {
    const random = seededRandom(8);
    for (let round = 0; round < 30; round++) {
      const quadratic = round % 2 === 0;
      const text = randomModel(random, { quadratic, twoSided: round % 3 === 0 });
      const problem = problemOf(text);
      const outcome = finish(onEngines(problem, quadratic));
      const { status } = await runMethod(problem, 'global');
      expect(finish(verifyCertificate(problem, outcome.certificate ?? pointCertificate(outcome))), text).toMatchObject({
        valid: true,
        claim: status,
      });
    }
  });

  it('gets a point of a monotone model by minimising the products of its pairs', () => {
    const problem = problemOf(randomLpcc.generate({ pairs: 30, rows: 2, rank: 20 }, seededRandom(1)).text);
    const search = new Search(problem, context, tableauFor(problem));
    search.solve();
    expect(search.splits.violated(search.lp).length).toBeGreaterThan(0);
    finish(pump(search, 500));
    expect(search.incumbent.value).toBeLessThan(Infinity);
  });
});
