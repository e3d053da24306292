import { hasIntegers } from '../../model/classify.ts';
import type { Bounded, Pair, Problem } from '../../model/problem.ts';
import { usualValue, type Family, type Member } from './families.ts';
import { wordsOf, type Subscript } from './names.ts';
import { GAP, JOINT, type Dialect, type Printer } from './printer.ts';
import { paragraphs, Script } from './script.ts';

/** Python's keywords, and the attributes that a Pyomo model has already. */
const RESERVED =
  wordsOf(`False None True and as assert async await break class continue def del elif else except finally
  for from global if import in is lambda nonlocal not or pass raise return try while with yield activate active
  add_component clear clone component component_map config construct contains_component create_instance ctype deactivate
  del_component dim display doc extract_values find_component getname index index_set is_constructed is_indexed items keys
  load local_name model mpec_bound name nconstraints nobjectives nvariables parent_block parent_component pprint
  reconstruct root_block set_value solutions statistics to_string type valid_problem_types values write`);

const number = (value: number): string => (Number.isFinite(value) ? `${value}` : 'None');

const choice: Dialect['choice'] = (test, relation, then, otherwise) =>
  `pyo.Expr_if(${test} ${relation} 0,${GAP}${then},${GAP}${otherwise})`;

const PYTHON: Dialect = {
  power: '**',
  number,
  choice,
  call: (name, args) =>
    `${{ abs: 'abs', min: 'smaller', max: 'larger', atan2: 'angle' }[name] ?? `pyo.${name}`}(${args.join(', ')})`,
  longSum: (terms) => `pyo.quicksum([${terms.join(`,${GAP}`)}])`,
};

/** Pyomo has no min, max or atan2 of variables. */
const HELPERS = {
  smaller: 'smaller = lambda a, b: pyo.Expr_if(a - b <= 0, a, b)',
  larger: 'larger = lambda a, b: pyo.Expr_if(a - b >= 0, a, b)',
  angle: 'angle = lambda y, x: 2 * pyo.atan(y / (pyo.sqrt(x**2 + y**2) + x))',
};

const key = (subscripts: readonly Subscript[]): string =>
  subscripts.map((subscript) => JSON.stringify(subscript)).join(', ');

const refer = ({ name }: Family, { subscripts }: Member) =>
  subscripts.length > 0 ? `m.${name}[${key(subscripts)}]` : `m.${name}`;

function declare(family: Family): string[] {
  const { name, members, ranges } = family;
  const tuples = () =>
    members.map(({ subscripts }) => (subscripts.length > 1 ? `(${key(subscripts)})` : key(subscripts)));
  const sets = ranges?.map(([first, last]) => `range(${first}, ${last + 1})`) ?? [`[${tuples().join(`,${GAP}`)}]`];
  const [lower, upper, start] = (['lower', 'upper', 'start'] as const).map((attribute) =>
    usualValue(family, attribute),
  );
  const options = [
    ...(members[0].integer ? ['domain=pyo.Integers'] : []),
    ...([lower, upper].some(({ usual }) => Number.isFinite(usual))
      ? [`bounds=(${number(lower.usual)}, ${number(upper.usual)})`]
      : []),
    `initialize=${start.usual}`,
  ];
  return [
    `m.${name} = pyo.Var(${[...sets, ...options].join(', ')})`,
    ...lower.exceptions.map((member) => `${refer(family, member)}.setlb(${number(member.lower)})`),
    ...upper.exceptions.map((member) => `${refer(family, member)}.setub(${number(member.upper)})`),
    ...start.exceptions.map((member) => `${refer(family, member)}.value = ${member.start}`),
  ];
}

function constraint(body: string, { lower, upper }: Bounded): string {
  if (lower === upper) return `pyo.Constraint(expr=${body} == ${lower})`;
  if (Number.isFinite(lower) === Number.isFinite(upper))
    return `pyo.Constraint(expr=(${number(lower)}, ${body}, ${number(upper)}))`;
  return `pyo.Constraint(expr=${body} ${Number.isFinite(lower) ? `>= ${lower}` : `<= ${upper}`})`;
}

/** Pyomo wants exactly two finite bounds in a pair. */
function complementarity({ lower, upper, ...sides }: Pair, printer: Printer): string {
  const [G, H] = [printer.print(sides.G), printer.print(sides.H)];
  const pair = (first: string, second: string) => `Complementarity(expr=complements(${first},${JOINT}${second}))`;
  if (lower === upper) return constraint(G, { lower, upper });
  if (lower === -Infinity && upper === Infinity) return constraint(H, { lower: 0, upper: 0 });
  if (upper === Infinity) return pair(`${G} >= ${lower}`, `${H} >= 0`);
  return lower === -Infinity
    ? pair(`${G} <= ${upper}`, `${H} <= 0`)
    : pair(`pyo.inequality(${lower}, ${G}, ${upper})`, H);
}

/** A Python script that builds the problem in Pyomo and solves it by Scholtes' relaxation. */
export function writePyomo(problem: Problem): string {
  const { objective, constraints, pairs } = problem;
  const script = new Script(problem, PYTHON, RESERVED, refer);
  const { printer } = script;
  const definitions = script.definitions(
    (name) => `m.${name}`,
    (name, text) => `${name} = pyo.Expression(expr=${text})`,
  );
  const goal = objective ? `expr=${printer.print(objective.body)}, sense=pyo.${objective.sense}imize` : 'expr=0';
  const objectiveName = script.nameOf(objective ?? { name: 'objective' });
  const model = paragraphs(
    ['m = pyo.ConcreteModel()'],
    script.families.flatMap(declare),
    definitions,
    [`m.${objectiveName} = pyo.Objective(${goal})`],
    constraints.map((row) => `m.${script.nameOf(row)} = ${constraint(printer.print(row.body), row)}`),
    pairs.map((pair) => `m.${script.nameOf(pair)} = ${complementarity(pair, printer)}`),
  );
  const solver = hasIntegers(problem) ? 'bonmin' : 'ipopt';
  const relaxation = [
    "    # Scholtes' relaxation: the product of each pair is at most mpec_bound, which goes to 0.",
    '    pyo.TransformationFactory("mpec.simple_nonlinear").apply_to(m)',
    '    for k in range(13):',
    '        m.mpec_bound.value = 10.0**-k',
    '        result = solver.solve(m)',
  ];
  const head = paragraphs(
    [
      `# Needs Pyomo and the solver ${solver}.`,
      'import pyomo.environ as pyo',
      'from pyomo.mpec import Complementarity, complements',
    ],
    Object.entries(HELPERS).flatMap(([name, text]) => (model.includes(`${name}(`) ? [text] : [])),
  );
  const tail = paragraphs([
    'if __name__ == "__main__":',
    `    solver = pyo.SolverFactory("${solver}")`,
    ...(pairs.length > 0 ? relaxation : ['    result = solver.solve(m)']),
    `    print(result.solver.termination_condition, pyo.value(m.${objectiveName}))`,
    '    for variable in m.component_data_objects(pyo.Var, descend_into=False):',
    '        print(variable.name, variable.value)',
  ]);
  return [head, model, tail].join('\n');
}
