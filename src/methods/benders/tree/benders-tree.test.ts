import { describe, expect, it } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import { linearForm } from '../../../engines/tableau/linear-form.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { bendersLpcc } from '../../../gallery/generators/benders.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { solveGlobally } from '../../branching/global/global.ts';
import { resolveOptions } from '../../options.ts';
import { openNode } from '../core/master.ts';
import { Oracle } from '../core/oracle.ts';
import { wOf, yOf } from '../core/pairs.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { splitBySize } from '../core/stages.ts';
import { TREE_OPTIONS } from '../options.ts';
import { closeRegion } from './benders-tree.ts';
import { reweighted } from './reweighting.ts';
import { climb } from './sparsifiers.ts';
import { guided, WorkingTree } from './working-tree.ts';

const engines = await loadEngines({ highs: true });

function regionOf(problem, optimum?) {
  const run = new Run(problem, { engines, clock: UNLIMITED, count: () => {} });
  if (optimum) run.incumbent.offer(Float64Array.from(optimum));
  return new Region(new Oracle(run, run.form));
}

function closed(region, options) {
  const root = finish(region.relax('relaxation'));
  finish(closeRegion(region, root, resolveOptions(TREE_OPTIONS, { sparsifyNodes: true, ...options }), false));
  return region.cuts.map(({ fixings }) => fixings);
}

describe('the example of Jara-Moroni et al.', () => {
  const known = () => {
    const region = regionOf(caseProblem('jara-moroni-2020-ex1'));
    region.evaluate([wOf(0), wOf(1), yOf(2)]);
    expect(region.run.incumbent.value).toBeCloseTo(-9);
    return region;
  };

  it.each([
    [[yOf(0), wOf(1), wOf(2)], [-6, -6, -16], 'G??'],
    [[wOf(0), wOf(1), yOf(2)], [-14, -9, -9], '??G'],
  ])('climbs from the leaf %j', (leaf, seen, piece) => {
    const region = known();
    const climbing = climb(region, leaf, region.oracle.evaluate(leaf).cut);
    let next = climbing.next();
    for (const value of seen) {
      expect(next.value.values.value).toBeCloseTo(value);
      next = climbing.next();
    }
    expect(region.run.pairs.pieceOf(next.value.fixings)).toBe(piece);
  });

  it('ends with exactly the four minimal cuts', () => {
    const region = known();
    const pieces = closed(region, { sparsifier: 'path' }).map((cut) => region.run.pairs.pieceOf(cut));
    expect(pieces.sort()).toEqual(['??G', '?G?', 'G??', 'HHH']);
  });

  it('has two fathomed nodes and one open node under two cuts', () => {
    const region = known();
    region.cuts = [{ fixings: [yOf(0)] }, { fixings: [yOf(1)] }];
    const others = [];
    const seen = (path, fate) => fate === 'explored' || fate === 'open' || others.push(path);
    expect(finish(openNode(region, guided('most-cuts', [0, 1, 2]), seen))).toEqual([wOf(0), wOf(1)]);
    expect(others.map((path) => region.run.pairs.pieceOf(path)).sort()).toEqual(['G??', 'HG?']);
  });

  it('draws that tree, and the climb on it', () => {
    const region = known();
    region.cuts = [{ fixings: [yOf(0)] }];
    const tree = new WorkingTree(region);
    const drawn = ({ nodes }) => nodes.map(({ parent, label, reason }) => [parent, label, reason]);
    const [built] = [...tree.firstOpenNode(guided('most-cuts', [0, 1, 2]))].filter(Boolean);
    const leaf = [wOf(0), wOf(1), yOf(2)];
    tree.extend(1, leaf);
    const climbed = [...climb(region, leaf, region.evaluate(leaf).cut, { tree })];
    expect(drawn(built.tree)).toEqual([
      [undefined, undefined, undefined],
      [0, 'w[1] = 0', 'no cut applies'],
      [0, 'y[1] = 0', 'not visited'],
    ]);
    expect(drawn(climbed.at(-1).tree).slice(1)).toEqual([
      [0, 'w[1] = 0 (released)', undefined],
      [0, 'y[1] = 0', 'not visited'],
      [1, 'w[2] = 0 (released)', undefined],
      [3, 'y[3] = 0 (kept)', 'the leaf'],
    ]);
  });
});

it('reweighting stays at (1, 1) though (3, 0) is sparser', () => {
  const lp = new Tableau(linearForm(caseProblem('jara-moroni-2020-l1')).program);
  const rounds = [...reweighted(lp, Float64Array.of(1, 1), { clock: UNLIMITED, count() {} })];
  expect(rounds.map((round) => [...round])).toEqual([[expect.closeTo(1), expect.closeTo(1)]]);
});

it('the hybrid closes the outer problem in fewer iterations than Base and Spl', () => {
  const products = { Base: 1, Spl: 1, Hyb: 1 };
  // The first seeds with a gap at the root. The benchmark `papers` takes ten.
  for (const seed of [2, 4, 5, 7]) {
    const problem = problemOf(bendersLpcc.generate({ pairs: 40, leaders: 40, rows: 36 }, seededRandom(seed)).text);
    const start = new Float64Array(problem.variables.length);
    const { x } = finish(solveGlobally(problem, { engines, clock: UNLIMITED, count() {}, start }));
    for (const preset of Object.keys(products)) {
      const { run } = regionOf(problem, x);
      const outer = new Region(new Oracle(run, run.form, [splitBySize(run, 100).outer.row]));
      closed(outer, { preset, sparsifyNodes: false });
      expect(run.incumbent.x).toEqual(x);
      products[preset] *= run.iterations;
    }
  }
  expect(products.Hyb).toBeLessThan(Math.min(products.Base, products.Spl));
});

describe('a cut', () => {
  const problem = problemOf(bendersLpcc.generate({ pairs: 12, leaders: 6, rows: 4 }, seededRandom(4)).text);

  it.each(['path', 'hybrid'])('of the %s sparsifier is valid and minimal by cold LPs', (sparsifier) => {
    const first = regionOf(problem);
    closed(first, {});
    const { x, cutoff } = first.run.incumbent;
    const cuts = closed(regionOf(problem, x), { sparsifier });
    const cold = (fixings) => regionOf(problem).oracle.evaluate(fixings).value;
    expect(cuts.length).toBeGreaterThan(1);
    for (const cut of cuts) {
      expect(cold(cut)).toBeGreaterThanOrEqual(cutoff);
      for (const k of cut.keys()) expect(cold(cut.toSpliced(k, 1))).toBeLessThan(cutoff);
    }
  });

  it('of an empty piece costs no QP', () => {
    const quadratic = caseProblem('bai-ex2');
    const solved = [];
    const run = new Run(quadratic, { engines, clock: UNLIMITED, count: (name) => solved.push(name) });
    const tight = { coefficients: Float64Array.of(1, 0), lower: 0.5, upper: Infinity };
    const oracle = new Oracle(run, { ...run.form, hessian: objectiveHessian(quadratic) }, [tight]);
    expect(oracle.evaluate([yOf(0)]).cut).toMatchObject({ fixings: [yOf(0)], value: Infinity });
    expect(solved).toEqual(['lps']);
  });
});
