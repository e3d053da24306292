import { describe, expect, it } from 'vitest';
import { loadEngines } from '../../../engines/linear/load.ts';
import { bendersLpcc } from '../../../gallery/generators/benders.ts';
import { objectiveHessian } from '../../../model/pieces.ts';
import { finish, UNLIMITED } from '../../../numerics/clock.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { caseProblem, problemOf } from '../../../testing/models.ts';
import { resolveOptions } from '../../options.ts';
import { openNode } from '../core/master.ts';
import { Oracle } from '../core/oracle.ts';
import { wOf, yOf } from '../core/pairs.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { TREE_OPTIONS } from '../options.ts';
import { closeRegion } from './benders-tree.ts';
import { climb } from './sparsifiers.ts';
import { guided } from './working-tree.ts';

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
