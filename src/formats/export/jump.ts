import { hasIntegers } from '../../model/classify.ts';
import { ELEMENTARY } from '../../model/elementary.ts';
import type { Bounded, Pair, Problem } from '../../model/problem.ts';
import { usualValue, type Family, type Member } from './families.ts';
import { wordsOf, type Subscript } from './names.ts';
import { GAP, JOINT, type Dialect, type Printer } from './printer.ts';
import { paragraphs, Script } from './script.ts';

/** Julia's keywords, and the names that the script itself uses. */
const RESERVED = [
  ...Object.keys(ELEMENTARY),
  ...wordsOf(`baremodule begin break catch const continue do else elseif end export false finally for function global if
    import in isa let local macro module quote return struct true try using where while AffExpr Base Core Inf Ipopt JuMP
    Juniper Main Max Min Model all_variables complements delete_lower_bound delete_upper_bound fix foreach isfinite max min
    model objective_value op_equal_to op_ifelse op_less_than_or_equal_to op_strictly_less_than optimizer_with_attributes
    println set_lower_bound set_start_value set_upper_bound sum tau termination_status value`),
];

/** Whole numbers stay whole only while a machine integer holds them with room to spare. */
const number = (value: number): string =>
  !Number.isFinite(value)
    ? `${value}`.replace('inity', '')
    : Math.abs(value) < 1e6
      ? `${value}`
      : value.toExponential();

const COMPARISONS = { '<': 'op_strictly_less_than', '<=': 'op_less_than_or_equal_to', '==': 'op_equal_to' };

const JULIA: Dialect = {
  power: '^',
  number,
  call: (name, args) => `${name === 'atan2' ? 'atan' : name}(${args.join(', ')})`,
  choice: (test, relation, then, otherwise) =>
    `op_ifelse(${COMPARISONS[relation]}(${test}, 0),${GAP}${then},${GAP}${otherwise})`,
  longSum: (terms) => `sum([${terms.join(`,${GAP}`)}])`,
};

const literal = (subscript: Subscript): string => JSON.stringify(subscript).replaceAll('$', '\\$');

function key({ ranges }: Family, { subscripts }: Member): string {
  const list = subscripts.map(literal).join(', ');
  return ranges || subscripts.length === 1 ? list : `(${list})`;
}

const refer = (family: Family, member: Member) =>
  member.subscripts.length > 0 ? `${family.name}[${key(family, member)}]` : family.name;

function declare(family: Family): string[] {
  const { name, members, ranges } = family;
  const sets = ranges?.map((range) => range.join(':')) ?? [
    `[${members.map((member) => key(family, member)).join(`,${GAP}`)}]`,
  ];
  const [lower, upper, start] = (['lower', 'upper', 'start'] as const).map((attribute) =>
    usualValue(family, attribute),
  );
  const options = [
    ...(Number.isFinite(lower.usual) ? [`lower_bound = ${number(lower.usual)}`] : []),
    ...(Number.isFinite(upper.usual) ? [`upper_bound = ${number(upper.usual)}`] : []),
    ...(members[0].integer ? ['integer = true'] : []),
    `start = ${number(start.usual)}`,
  ];
  const bound = (side: 'lower' | 'upper') => (member: Member) =>
    Number.isFinite(member[side])
      ? `set_${side}_bound(${refer(family, member)}, ${number(member[side])})`
      : `delete_${side}_bound(${refer(family, member)})`;
  return [
    `@variable(model, ${sets.length > 0 ? `${name}[${sets.join(', ')}]` : name}, ${options.join(', ')})`,
    ...lower.exceptions.map(bound('lower')),
    ...upper.exceptions.map(bound('upper')),
    ...start.exceptions.map((member) => `set_start_value(${refer(family, member)}, ${number(member.start)})`),
  ];
}

function bounded(body: string, { lower, upper }: Bounded): string {
  if (lower === upper) return `${body} == ${number(lower)}`;
  if (Number.isFinite(lower) === Number.isFinite(upper)) return `${number(lower)} <= ${body} <= ${number(upper)}`;
  return `${body} ${Number.isFinite(lower) ? `>= ${number(lower)}` : `<= ${number(upper)}`}`;
}

function complementarity({ G, H, lower, upper }: Pair, printer: Printer): string {
  const bounds = lower === 0 && upper === Infinity ? '' : `; lower = ${number(lower)}, upper = ${number(upper)}`;
  return `complements(${printer.print(G)},${JOINT}${printer.print(H)}${bounds})`;
}

const COMPLEMENTS =
  `# lower <= G <= upper complements H, in Scholtes' relaxation: each product is at most tau, which goes to 0.
@variable(model, tau)
function complements(G, H; lower = 0, upper = Inf)
    isfinite(lower) && @constraint(model, G >= lower)
    isfinite(upper) && @constraint(model, G <= upper)
    isfinite(lower) ? @constraint(model, (G - lower) * H <= tau) : @constraint(model, H <= 0)
    isfinite(upper) ? @constraint(model, (G - upper) * H <= tau) : @constraint(model, H >= 0)
end`.split('\n');

const RELAXATION = `foreach(0:12) do k
    k > 0 && set_start_value.(all_variables(model), value.(all_variables(model)))
    fix(tau, 10.0^-k)
    optimize!(model)
end`.split('\n');

const REPORT = [
  'println(termination_status(model), " ", objective_value(model))',
  'foreach(v -> println(v, " ", value(v)), all_variables(model))',
];

/** A Julia script that builds the problem in JuMP and solves it by Scholtes' relaxation. */
export function writeJump(problem: Problem): string {
  const { objective, constraints, pairs } = problem;
  const script = new Script(problem, JULIA, RESERVED, refer);
  const { printer } = script;
  const ipopt = 'optimizer_with_attributes(Ipopt.Optimizer, "print_level" => 0, "bound_relax_factor" => 0.0)';
  const [packages, optimizer] = hasIntegers(problem)
    ? ['Ipopt, Juniper', `optimizer_with_attributes(Juniper.Optimizer,${GAP}"nl_solver" => ${ipopt})`]
    : ['Ipopt', ipopt];
  return paragraphs(
    ['# Needs JuMP 1.15 or later.', 'using JuMP', `import ${packages}`],
    [`model = Model(${optimizer})`],
    pairs.length > 0 ? COMPLEMENTS : [],
    script.families.flatMap(declare),
    script.definitions(
      String,
      (name, text) => `@expression(model, ${name}, ${Number.isFinite(Number(text)) ? `AffExpr(${text})` : text})`,
    ),
    objective
      ? [`@objective(model, ${objective.sense === 'min' ? 'Min' : 'Max'}, ${printer.print(objective.body)})`]
      : [],
    constraints.map((row) => `@constraint(model, ${script.nameOf(row)}, ${bounded(printer.print(row.body), row)})`),
    pairs.map((pair) => complementarity(pair, printer)),
    pairs.length > 0 ? RELAXATION : ['optimize!(model)'],
    REPORT,
  );
}
