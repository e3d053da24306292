import { ELEMENTARY } from '../../model/elementary.ts';
import type { Bounded, Pair, Problem } from '../../model/problem.ts';
import { familiesOf, referencesOf, UNSET, usualValue, type Attribute, type Family } from './families.ts';
import { identifier, Namespace, wordsOf, type Subscript } from './names.ts';
import { GAP, JOINT, Printer, wrapped, type Dialect } from './printer.ts';
import { expressionsOf, nodesToName } from './shared-nodes.ts';

const RESERVED = [
  ...Object.keys(ELEMENTARY),
  ...wordsOf(`Current IN INOUT Infinity Initial LOCAL OUT all and atan2 binary by check complements contains default
    dimen div else environ exists forall if in integer less logical max min mod not option or setof suffix sum symbolic
    table then union while within`),
];

const AMPL: Dialect = {
  power: '^',
  number: String,
  call: (name, args) => `${name}(${args.join(', ')})`,
  choice: (test, relation, then, otherwise) => `(if ${test} ${relation} 0${GAP}then ${then}${GAP}else ${otherwise})`,
};

const quoted = (subscript: Subscript): string =>
  typeof subscript === 'number' ? `${subscript}` : `'${subscript.replaceAll("'", "''")}'`;

/** The problem as a model and its data in one text. Variables keep their names; a row `c[1]` becomes `c_1`. */
export function writeAmpl(problem: Problem, comment: readonly string[] = []): string {
  const { variables, objective, constraints, pairs } = problem;
  const names = new Namespace(RESERVED);
  const families = familiesOf(variables, names);
  const [objectiveName, constraintNames, pairNames] = [objective ? [objective] : [], constraints, pairs].map((rows) =>
    rows.map(({ name }) => names.claim(identifier(name))),
  );
  const references = referencesOf(families, ({ name }, { subscripts }) =>
    subscripts.length > 0 ? `${name}[${subscripts.map(quoted)}]` : name,
  );
  const printer = new Printer(AMPL, references);
  const sets = new Map<string, string>();
  const declarations = families.map((family) => declare(family, names, sets));
  const definitions = nodesToName(expressionsOf(problem)).map((node, k) => {
    const name = names.claim(`e${k + 1}`);
    return `var ${name} = ${printer.define(node, name)};`;
  });
  const data = declarations.flatMap((declaration) => declaration.data);
  const paragraphs = [
    comment.map((line) => `# ${line}`),
    declarations.flatMap(({ model }) => model),
    definitions,
    objective ? [`${objective.sense}imize ${objectiveName[0]}:${JOINT}${printer.print(objective.body)};`] : [],
    constraints.map((row, i) => `subject to ${constraintNames[i]}:${JOINT}${bounded(printer.print(row.body), row)};`),
    pairs.map((pair, i) => `subject to ${pairNames[i]}:${JOINT}${complemented(pair, printer)};`),
    data.length > 0 ? ['data;', ...data] : [],
  ];
  const texts = paragraphs.map((statements) => statements.map((statement) => `${wrapped(statement)}\n`).join(''));
  return texts.filter(Boolean).join('\n');
}

function bounded(body: string, { lower, upper }: Bounded): string {
  if (lower === upper) return `${body} = ${lower}`;
  if (lower === -Infinity && upper < Infinity) return `${body} <= ${upper}`;
  if (upper === Infinity && lower > -Infinity) return `${body} >= ${lower}`;
  return `${lower} <= ${body} <= ${upper}`;
}

function complemented({ G, H, lower, upper }: Pair, printer: Printer): string {
  const isUsual = lower === 0 && upper === Infinity && G.op !== 'constant' && H.op !== 'constant';
  if (isUsual) return `0 <= ${printer.print(G)}${JOINT}complements ${printer.print(H)} >= 0`;
  const side = lower === upper ? `${printer.print(G)} = ${lower}` : `${lower} <= ${printer.print(G)} <= ${upper}`;
  return `${side}${JOINT}complements ${printer.print(H)}`;
}

const OPERATORS: readonly (readonly [Attribute, string])[] = [
  ['lower', '>='],
  ['upper', '<='],
  ['start', ':='],
];

/** A bound or start that differs among the members becomes a parameter. `sets` names the lists declared so far. */
function declare(family: Family, names: Namespace, sets: Map<string, string>): { model: string[]; data: string[] } {
  const { name, members, ranges } = family;
  const [model, data]: string[][] = [[], []];
  const [{ subscripts, integer }] = members;
  function listedSet(): string {
    const tuples = members.map((member) => member.subscripts.map(quoted).join());
    const list = tuples.map((tuple) => (subscripts.length > 1 ? `(${tuple})` : tuple)).join(GAP);
    const set = sets.get(list) ?? names.claim(`${name}_index`);
    if (sets.has(list)) return set;
    sets.set(list, set);
    model.push(`set ${set}${subscripts.length > 1 ? ` dimen ${subscripts.length}` : ''};`);
    data.push(`set ${set} := ${list};`);
    return set;
  }
  const set = ranges?.map(([first, last]) => `${first}..${last}`) ?? [listedSet()];
  let dummies: string[] | undefined;
  const attributes = OPERATORS.flatMap(([attribute, operator]) => {
    const { usual, exceptions } = usualValue(family, attribute);
    if (exceptions.length === 0) return usual === UNSET[attribute] ? [] : [`${operator} ${usual}`];
    const parameter = names.claim(`${name}_${attribute}`);
    const entries = exceptions.map((member) => `${member.subscripts.map(quoted).join(' ')} ${member[attribute]}`);
    model.push(`param ${parameter} {${set.join(', ')}} default ${usual};`);
    data.push(`param ${parameter} :=${GAP}${entries.join(`,${GAP}`)};`);
    dummies ??= subscripts.map((_, k) => names.unused('ijk'[k] ?? `i${k + 1}`));
    return [`${operator} ${parameter}[${dummies}]`];
  });
  const binders = dummies && (ranges || dummies.length === 1 ? dummies : [`(${dummies})`]);
  const indexing = set.map((part, k) => (binders ? `${binders[k]} in ${part}` : part)).join(', ');
  const parts = [name, indexing && `{${indexing}}`, [...(integer ? ['integer'] : []), ...attributes].join(', ')];
  return { model: [...model, `var ${parts.filter(Boolean).join(' ')};`], data };
}
