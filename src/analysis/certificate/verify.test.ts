import { describe, expect, it } from 'vitest';
import { readProblem } from '../../formats/read.ts';
import { randomLpcc } from '../../gallery/generators/branching-lpcc.ts';
import { finish } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { allCases, caseText } from '../../testing/cases.ts';
import { expectProved } from '../../testing/exact.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { verifyCertificate } from './verify.ts';

const HEADER = { format: 'biactive-certificate', version: 1 };
const check = (model, certificate) =>
  finish(verifyCertificate(typeof model === 'string' ? problemOf(model) : model, { ...HEADER, ...certificate }));
const leaf =
  (kind) =>
  (byRow = {}, more = {}) => ({ kind, indices: Object.keys(byRow).map(Number), values: Object.values(byRow), ...more });
const [dual, farkas] = [leaf('dual'), leaf('farkas')];
const EXACT = { valid: true, exact: true };
const rejected = (reason) => ({ valid: false, reason: expect.stringMatching(reason) });

// Rows: x 0, y 1, c1 2, c2 3, G 4, H 5.
const CORNER = 'var x; var y; minimize f: x + y; c1: 2*x + y >= 3; c2: x + 2*y >= 3; p: 0 <= x complements y >= 0;';
const cornerProof = {
  claim: 'optimal',
  x: [3, 0],
  bound: 3,
  nodes: [{ kind: 'pair', pair: 0, children: [1, 2] }, dual({ 2: 1 }), dual({ 3: 1 })],
};

describe('verify', () => {
  it('accepts a proof written by hand, as a tree or as clauses', () => {
    expect(check(CORNER, cornerProof)).toMatchObject({ ...EXACT, claim: 'optimal' });
    const clauses = [
      { piece: 'G', leaf: dual({ 2: 1 }) },
      { piece: 'H', leaf: dual({ 3: 1 }) },
    ];
    expect(check(CORNER, { ...cornerProof, nodes: [{ kind: 'clauses', clauses }] })).toMatchObject(EXACT);
    expect(check(CORNER, { ...cornerProof, nodes: [{ kind: 'clauses', clauses: clauses.slice(1) }] })).toMatchObject(
      rejected(/leave a piece open/),
    );
  });

  it.each([
    ['an infeasible point', { x: [1, 1], bound: 2 }, /violates p/],
    ['a worse point', { x: [4, 0] }, /does not meet the bound/],
    ['a higher bound', { x: [4, 0], bound: 4 }, /do not prove the bound/],
    ['a bound that is barely too high', { claim: 'bound', bound: 3.000001 }, /do not prove the bound/],
    ['a false claim of infeasibility', { claim: 'infeasible' }, /do not prove/],
    ['a dropped child', { nodes: [{ kind: 'pair', pair: 0, children: [1] }, dual({ 2: 1 })] }, /needs 2 children/],
    ['a cycle', { nodes: [{ kind: 'pair', pair: 0, children: [0, 0] }] }, /used twice/],
    [
      'swapped children',
      { nodes: cornerProof.nodes.with(0, { kind: 'pair', pair: 0, children: [2, 1] }) },
      /do not prove/,
    ],
    [
      'a branch on a continuous variable',
      { nodes: cornerProof.nodes.with(0, { kind: 'integer', variable: 0, below: 0, children: [1, 2] }) },
      /not an integer/,
    ],
    [
      'sets with no conflict',
      { nodes: cornerProof.nodes.with(0, { kind: 'sets', first: [4], second: [4], children: [1, 2] }) },
      /not in conflict/,
    ],
    [
      'a cut with no derivation',
      {
        rows: [{ indices: [0, 1], values: [1, 1] }],
        nodes: [{ kind: 'cut', row: 6, side: 'lower', bound: 3, children: [1, 2] }, farkas(), dual({ 6: 1 })],
      },
      /is empty/,
    ],
    ['a row that does not exist', { nodes: [dual({ 9: 1 })] }, /does not exist/],
    ['a missing tree', { nodes: undefined }, /no tree/],
    ['a number that is not one', { x: [3, null] }, /not a certificate.* x/],
    ['a later version', { version: 2 }, /not a certificate/],
  ])('rejects %s', (_, change, reason) => {
    expect(check(CORNER, { ...cornerProof, ...change })).toMatchObject(rejected(reason));
  });

  it('is not fooled by huge multipliers that cancel, nor by a tiny cost', () => {
    const twins = 'var x; var y; minimize f: x; a: x + y >= 0; b: 2*x + 2*y <= 0;';
    expect(check(twins, { claim: 'bound', bound: 0, nodes: [dual({ 2: 2e18, 3: -1e18 })] }).valid).toBe(false);
    const tiny = 'var x; var y >= 0; minimize f: x - 1e-13*y; a: 2*x >= 0;';
    expect(check(tiny, { claim: 'bound', bound: -1, nodes: [dual({ 2: 0.5 })] }).valid).toBe(false);
  });

  it.each([
    [
      'a slight cost on a variable with a huge bound',
      'var x; var y >= 0, <= 1e9; minimize f: x - 1.00000001*y; a: 2*x - 2*y >= 0;',
      { claim: 'bound', bound: -1, nodes: [dual({ 2: 0.5 })] },
    ],
    [
      'a slight cost on a variable with no bound',
      'var x; var y >= 0; minimize f: x - 1.0000000001*y; a: 2*x - 2*y >= 0;',
      { claim: 'bound', bound: -1, nodes: [dual({ 2: 0.5 })] },
    ],
    [
      'a variable in tiny units',
      'var x <= 0; var y; a: x + 1e-10*y >= 1;',
      { claim: 'infeasible', nodes: [farkas({ 2: 1 })] },
    ],
    [
      'rows that meet far away',
      'var x; var y; a: x + y >= 1; b: x + 1.000000001*y <= 0;',
      { claim: 'infeasible', nodes: [farkas({ 2: 1, 3: -1 })] },
    ],
    [
      'a false cut in tiny units',
      'var x >= 0; minimize f: x;',
      {
        claim: 'bound',
        bound: 999,
        rows: [{ indices: [0], values: [1e-12] }],
        nodes: [
          { kind: 'cut', row: 1, side: 'lower', bound: 1e-9, children: [1, 2] },
          farkas({ 1: -1 }),
          dual({ 1: 1e12 }),
        ],
      },
    ],
    [
      'a cut that is a hair too deep for an equation',
      'var x; var y; a: x + y = 1;',
      {
        claim: 'infeasible',
        rows: [{ indices: [0, 1], values: [2, 2] }],
        nodes: [
          { kind: 'cut', row: 3, side: 'lower', bound: 2 + 1e-9, children: [1, 2] },
          farkas({ 2: 2, 3: -1 }),
          farkas({ 2: -2, 3: 1 }),
        ],
      },
    ],
    [
      'a whole step that is not there',
      'var x integer; minimize f: x; c: 2*x >= 200000;',
      { claim: 'optimal', x: [100001], bound: 100001, nodes: [dual({ 1: 0.5 })] },
    ],
    [
      'a ray between rows that slowly close',
      'var x; var y; minimize f: -x; a: x <= y; b: y <= 0.9999999999*x + 1;',
      { claim: 'unbounded', x: [0, 0], ray: [1, 1] },
    ],
  ])('does not take for a rounding error %s', (_, model, certificate) => {
    expect(check(model, certificate)).toMatchObject(rejected(/do not|The ray/));
  });

  it('certifies nothing about a question that its model only relaxes', () => {
    const problem = readProblem([{ name: 'sites.json', text: caseText('dan-ccflp-small.json') }]);
    const x = problem.variables.map(() => 0);
    expect(check(problem, { claim: 'feasible', x })).toMatchObject(rejected(/whole of this question/));
  });

  it('repairs a multiplier of one third, which no float holds', () => {
    const model = 'var x; minimize f: x; c: 3*x >= 3;';
    expect(check(model, { claim: 'optimal', x: [1], bound: 1, nodes: [dual({ 1: 1 / 3 })] })).toMatchObject(EXACT);
  });

  it.each([
    ['lpcc-1-27', 'enumerate'],
    ['lpcc-1-57', 'branch-cut'],
    ['lpcc-1-16', 'sos1'],
  ])('accepts the right answer to the badly scaled %s by %s', async (name, method) => {
    const { model, global } = allCases().find((own) => own.name === name);
    await expectProved(problemOf(model), method, {}, global);
  });

  it('drops a multiplier that is itself a rounding error', () => {
    const model = 'var x; var y; var z; a: 0.1*x + 0.7*y >= 1; b: 0.3*x + 2.1*y <= 0; c: x + z >= 0; d: y + 3*z <= 0;';
    const nodes = [farkas({ 3: 3, 4: -1, 5: 1e-13, 6: -1e-14 })];
    expect(check(model, { claim: 'infeasible', nodes }).valid).toBe(true);
  });

  it('does not call exact what holds only up to rounding', () => {
    // As floats the two rows are not quite parallel, so they meet very far away.
    const model = 'var x; var y; a: 0.1*x + 0.7*y >= 1; b: 0.3*x + 2.1*y <= 0;';
    expect(check(model, { claim: 'infeasible', nodes: [farkas({ 2: 3, 3: -1 })] })).toMatchObject({
      valid: true,
      exact: false,
    });
  });

  it('takes rows that are equal as floats for equal, and says so', async () => {
    const problem = problemOf('var x; var y >= 0; a: 0.01*(100*x + 1) = 1; b: 3*x + y <= 0;');
    const { certificate } = await runMethod(problem, 'global', {}, { certificate: true });
    expect(check(problem, certificate)).toMatchObject({ valid: true, exact: false, claim: 'infeasible' });
  });

  it('bounds a quadratic by its tangent only if it is convex, with its penalties', () => {
    const tangent = { claim: 'optimal', x: [0], bound: 0, nodes: [dual({}, { at: [0] })] };
    expect(check('var x; minimize f: x^2;', tangent)).toMatchObject(EXACT);
    expect(check('var x; minimize f: -x^2;', tangent)).toMatchObject(rejected(/not convex/));
    expect(check('var x; minimize f: x^2 - x;', tangent).valid).toBe(false);
    const model = 'var x; var y; minimize f: (x - 1)^2 + (y - 1)^2; p: 0 <= x complements y >= 0;';
    const penalised = (weight) => ({
      claim: 'optimal',
      x: [1, 0],
      bound: 1,
      penalties: { indices: [0], values: [weight] },
      nodes: [dual({}, { at: [1, 0] })],
    });
    expect(check(model, penalised(2))).toMatchObject(EXACT);
    expect(check(model, penalised(3))).toMatchObject(rejected(/not convex/));
  });

  it('accepts a ray only if it stays on a piece and improves for ever', () => {
    const model = (objective) =>
      `var x; var y; var z; minimize f: ${objective}; c: 3*z = x; p: 0 <= x complements y >= 0;`;
    const along = (ray, x = [0, 0, 0]) => ({ claim: 'unbounded', x, ray });
    expect(check(model('-x'), along([1, 0, 1 / 3]))).toMatchObject(EXACT);
    for (const bad of [along([3, 1, 1]), along([3, 0, 2]), along([3, 0, 1], [0, 1, 0]), along([0, 0, 0])])
      expect(check(model('-x'), bad).valid).toBe(false);
    expect(check(model('1e-12*x^2 - x'), along([3, 0, 1])).valid).toBe(false);
  });

  it('uses whole steps of the objective only where there are such', () => {
    const proof = { claim: 'optimal', x: [1], bound: 1, nodes: [dual({ 1: 0.5 })] };
    expect(check('var x integer; minimize f: x; c: 2*x >= 1;', proof)).toMatchObject(EXACT);
    expect(check('var x; minimize f: x; c: 2*x >= 1;', proof).valid).toBe(false);
  });

  it("rejects a search's certificate with its duals emptied or its cuts moved, or for another model", async () => {
    const text = randomLpcc.generate({ pairs: 14, rows: 5 }, seededRandom(3)).text;
    const problem = problemOf(text);
    const { certificate } = await runMethod(problem, 'branch-cut', {}, { certificate: true });
    expect(check(problem, certificate).valid).toBe(true);
    const leaves = [...certificate.nodes.keys()].filter((k) => certificate.nodes[k].kind === 'dual');
    expect(leaves.length).toBeGreaterThan(2);
    expect(
      check(problem, {
        ...certificate,
        nodes: certificate.nodes.map((node, k) => (leaves.includes(k) ? dual() : node)),
      }).valid,
    ).toBe(false);
    const rows = certificate.rows.map(({ indices, values }) => ({
      indices,
      values: values.map((value) => 0.9 * value),
    }));
    expect(check(problem, { ...certificate, rows }).valid).toBe(false);
    expect(
      check(text.replace('>= b[i]', '>= b[i] - 100').replace('var x {X} >= 0', 'var x {X} >= -9'), certificate).valid,
    ).toBe(false);
    expect(check(caseProblem('hu-ex5-1'), certificate)).toMatchObject(rejected(/5 variables/));
  });
});
