import { expect, it } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { sum, variable } from '../../model/expression.ts';
import { finish, UNLIMITED } from '../../numerics/clock.ts';
import { nullSpace } from '../../numerics/dense/spectral.ts';
import { seededRandom } from '../../numerics/random.ts';
import { fromDense } from '../../numerics/sparse.ts';
import { dot } from '../../numerics/vector.ts';
import { classifyPoint } from './classify.ts';
import { linearise } from './cone.ts';
import { multiplierSets } from './multiplier-set.ts';
import { CLASSES } from './verdict.ts';
import { wholeBranches } from './witnesses.ts';

const engines = await loadEngines({ highs: false });

/** Rows that are all active at the origin. The gradient is a combination of them, so that W mostly holds. */
function randomCone(random) {
  const k = random.integer(1, 3);
  const n = 2 * k + random.integer(-1, 1);
  const row = () => Array.from({ length: n }, () => (random.uniform() < 0.5 ? 0 : random.integer(-2, 2)));
  const rows = (count) => Array.from({ length: count }, row);
  const cone = { G: rows(k), H: rows(k), above: rows(random.integer(0, 2)), equal: rows(random.integer(0, 1)) };
  const all = Object.values(cone).flat();
  const weights = all.map(() => random.integer(-2, 2));
  return {
    ...cone,
    f: row().map((_, j) =>
      dot(
        weights,
        all.map((own) => own[j]),
      ),
    ),
  };
}

function problemOn({ f, G, H, above, equal }) {
  const body = (row) =>
    sum(
      row.map((_, j) => variable(j)),
      row,
    );
  return {
    variables: f.map((_, j) => ({ name: `x${j}`, lower: -Infinity, upper: Infinity, start: 0, integer: false })),
    objective: { name: 'f', sense: 'min', body: body(f) },
    constraints: [...above, ...equal].map((row, i) => ({
      name: `c${i}`,
      body: body(row),
      lower: 0,
      upper: i < above.length ? Infinity : 0,
    })),
    pairs: G.map((row, i) => ({ name: `p${i}`, G: body(row), H: body(H[i]), lower: 0, upper: Infinity })),
  };
}

const verdictOn = (cone, depth = 'all') =>
  finish(classifyPoint(problemOn(cone), new Float64Array(cone.f.length), { engines, depth }));
const classesOf = (verdict) => Object.fromEntries(CLASSES.map((name) => [name, verdict[name]]));

const RANGE = { '*': [-Infinity, Infinity], '+': [0, Infinity], '-': [-Infinity, 0], 0: [0, 0] };
const rowsOf = ({ G, H, above, equal }) => [...G.flatMap((row, i) => [row, H[i]]), ...above, ...equal];
const signsOf = ({ above, equal }, pattern) => [...(pattern + '+'.repeat(above.length) + '*'.repeat(equal.length))];
const patterns = (k, regions) =>
  k === 0 ? [''] : patterns(k - 1, regions).flatMap((head) => regions.map((own) => head + own));
const REGIONS = { W: ['**'], S: ['++'], A: ['+*', '*+'], C: ['++', '--'], M: ['++', '0*', '*0'] };

/** The definition itself, in the space of the multipliers. */
function multiplierLp(cone, pattern, cost = []) {
  const [rows, signs, f] = [rowsOf(cone), signsOf(cone, pattern), Float64Array.from(cone.f)];
  const [lower, upper] = [0, 1].map((end) => Float64Array.from(signs, (sign) => RANGE[sign][end]));
  const matrix = fromDense(cone.f.map((_, j) => rows.map((row) => row[j])));
  return engines.solveLp({ cost: lower.map((_, i) => cost[i] ?? 0), matrix, lower, upper, rowLower: f, rowUpper: f });
}

function byEnumeration(cone) {
  const exist = (regions) =>
    patterns(cone.G.length, regions).map((own) => multiplierLp(cone, own).status === 'optimal');
  const some = Object.entries(REGIONS).map(([name, regions]) => [name, exist(regions).includes(true)]);
  return { ...Object.fromEntries(some), B: !exist(REGIONS.A).includes(false) };
}

function serves(cone, { G, H, constraints }, pattern) {
  const ordinary = [...cone.above, ...cone.equal].map((_, i) => constraints[`c${i}`] ?? 0);
  const y = [...cone.G.flatMap((_, i) => [G[`p${i}`] ?? 0, H[`p${i}`] ?? 0]), ...ordinary];
  const signed = signsOf(cone, pattern).every((sign, i) => RANGE[sign][0] <= y[i] && y[i] <= RANGE[sign][1]);
  return (
    signed &&
    cone.f.every(
      (slope, j) =>
        Math.abs(
          slope -
            dot(
              y,
              rowsOf(cone).map((row) => row[j]),
            ),
        ) < 1e-7,
    )
  );
}

function rulesOut(cone, direction, pattern) {
  const d = cone.f.map((_, j) => direction[`x${j}`] ?? 0);
  const signs = signsOf(cone, pattern);
  const keeps = (slope, sign) => ({ '*': -Math.abs(slope), '+': slope, '-': -slope, 0: 0 })[sign] > -1e-9;
  return dot(cone.f, d) < -1e-6 && rowsOf(cone).every((row, i) => keeps(dot(row, d), signs[i]));
}

const random = seededRandom(1);
const samples = Array.from({ length: 160 }, () => randomCone(random)).map((cone) => [cone, verdictOn(cone)]);

it('the classes are those that enumerating every pattern of signs gives, exactly', () => {
  const kinds = new Set();
  for (const [cone, verdict] of samples) {
    expect(classesOf(verdict)).toEqual(byEnumeration(cone));
    expect(verdict.exact.classes).toEqual(CLASSES);
    kinds.add(CLASSES.filter((name) => verdict[name]).join(''));
  }
  expect([...kinds]).toEqual(expect.arrayContaining(['', 'W', 'AW', 'CW', 'MACW', 'BMACW', 'SBMACW']));
});

it('the evidence proves each decision, for every pattern of signs and every branch', () => {
  for (const [cone, verdict] of samples) {
    const k = cone.G.length;
    for (const [name, regions] of Object.entries(REGIONS)) {
      const all = patterns(k, regions);
      if (verdict[name]) expect(all.some((own) => serves(cone, verdict.witnesses[name], own))).toBe(true);
      else
        expect(
          all.every((own) => verdict.obstacles[name].some(({ direction }) => rulesOut(cone, direction, own))),
        ).toBe(true);
    }
    if (verdict.B) {
      const whole = wholeBranches(verdict.branches, Infinity);
      expect(
        patterns(k, REGIONS.A).every((own) => whole.some(({ multipliers }) => serves(cone, multipliers, own))),
      ).toBe(true);
    } else {
      const { direction, piece } = verdict.descent;
      expect(rulesOut(cone, direction, piece.replaceAll('G', '*+').replaceAll('H', '+*'))).toBe(true);
    }
  }
});

it('swapping sides, rescaling rows and reordering change no class', () => {
  for (const [cone, verdict] of samples) {
    const order = random.shuffled([...cone.f.keys()]);
    const reordered = (row) => order.map((j) => row[j]);
    const changed = (rows) =>
      rows.toReversed().map((row) => {
        const factor = 10 ** random.uniform(-5, 5);
        return reordered(row).map((value) => factor * value);
      });
    const { f, G, H, above, equal } = cone;
    const other = {
      f: reordered(f).map((value) => 1e3 * value),
      G: changed(H),
      H: changed(G),
      above: changed(above),
      equal: changed(equal),
    };
    expect(classesOf(verdictOn(other, 'classes'))).toEqual(classesOf(verdict));
  }
});

it('LICQ agrees with the rank, and MFCQ with bounded multipliers', () => {
  for (const [cone, { qualifications }] of samples) {
    const rows = rowsOf(cone);
    const dependences = nullSpace(
      cone.f.map((_, j) => Float64Array.from(rows, (row) => row[j])),
      rows.length,
    );
    expect(qualifications.LICQ).toBe(dependences.length === 0);
    expect(qualifications.dependent.length).toBe(
      rows.filter((_, i) => dependences.some((y) => Math.abs(y[i]) > 1e-9)).length,
    );
    const flat = { ...cone, f: cone.f.map(() => 0) };
    const isBounded = (i) =>
      [1, -1].every((sign) => multiplierLp(flat, '**'.repeat(cone.G.length), { [i]: sign }).status === 'optimal');
    if (!qualifications.LICQ) expect(qualifications.MFCQ).toBe([...rows.keys()].every(isBounded));
  }
});

it('a drawn set of multipliers reaches as far as the true one in every direction', () => {
  const shapes = new Set();
  for (const [cone, verdict] of samples.filter(([, { W }]) => W)) {
    const at = linearise(problemOn(cone), new Float64Array(cone.f.length));
    const [{ shape, outline, reach }] = finish(multiplierSets(at, verdict, ['p0'], engines, UNLIMITED));
    shapes.add(shape);
    for (let turn = 0; turn < 3; turn++) {
      const cost = [random.normal(), random.normal()];
      const lp = multiplierLp(cone, '**'.repeat(cone.G.length), cost);
      const lowest = outline.reduce((a, b) => (dot(cost, b) < dot(cost, a) ? b : a));
      if (lp.status === 'optimal') expect(dot(cost, lowest)).toBeCloseTo(lp.objective, 5);
      else expect(Math.max(...lowest.map(Math.abs))).toBeCloseTo(reach, 5);
    }
  }
  expect([...shapes]).toEqual(expect.arrayContaining(['point', 'segment', 'ray', 'line', 'unbounded']));
});
