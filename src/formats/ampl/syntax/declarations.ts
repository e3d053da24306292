import { insertion, Mistake, replacement, unsupported } from '../mistake.ts';
import { dimensionOf } from './dimension.ts';
import { parseOptionalIndexing } from './indexing.ts';
import type { Parser } from './parser.ts';
import { comparisonAt, parseValue } from './terms.ts';
import type {
  Comparison,
  ConstraintDeclaration,
  ObjectiveDeclaration,
  Quantity,
  Relation,
  Restriction,
  Term,
} from './tree.ts';

const FLAGS = {
  set: ['ordered', 'circular'],
  param: ['integer', 'binary', 'logical', 'symbolic'],
  var: ['integer', 'binary'],
};
const MOST_COMPONENTS = 20;

/** The name, an alias that only documents, and the indexing. */
function parseHead(p: Parser, what: string) {
  const { names, sources } = p.program;
  const id = p.identifier(`the name of the ${what}`);
  if (p.solved && what !== 'set' && what !== 'parameter')
    throw unsupported(id, `A new ${what} after "solve"`, 'It would make a second problem: move it up or remove it.');
  const earlier = names.get(id.name);
  if (earlier) throw new Mistake(id, `${id.name} is already declared, on line ${sources.place(earlier).line}.`);
  names.set(id.name, id);
  if (p.token.kind === 'string') p.token.next();
  if (p.token.is('['))
    throw new Mistake(p.token.span, `A declaration takes its indices in braces, as in ${id.name} {1..3}.`);
  return { id, indexing: parseOptionalIndexing(p) };
}

export function parseQuantity(p: Parser, kind: Quantity['kind'], start: number): Quantity {
  const { token } = p;
  const head = parseHead(p, { set: 'set', param: 'parameter', var: 'variable' }[kind]);
  const restrictions: Restriction[] = [];
  const flags: string[] = [];
  const values: { definition?: Term; fallback?: Term } = {};
  let dimension: number | undefined;
  for (;;) {
    const comma = token.accept(',');
    const { text, span } = token;
    const operator = text === 'in' || (text === 'within' && kind === 'set') ? 'in' : comparisonAt(p);
    if (text === ':=' || text === '=' || text === 'default') {
      const role = text === 'default' || (text === ':=' && kind === 'var') ? 'fallback' : 'definition';
      if (values[role] || (kind !== 'var' && (values.definition ?? values.fallback)))
        throw new Mistake(span, `${head.id.name} is given a value twice.`);
      token.next();
      values[role] = parseValue(p);
    } else if (operator && (kind !== 'set' || operator === 'in')) {
      if (kind === 'var' && operator === 'in') throw unsupported(span, 'A variable "in" a set', 'Give it bounds.');
      if (kind === 'var') requireClosed(p, operator as Comparison);
      token.next();
      restrictions.push({ operator, bound: parseValue(p) });
    } else if (FLAGS[kind].includes(text)) {
      flags.push(text);
      token.next();
      if (token.is('by'))
        throw unsupported(token.span, `"${text} by"`, 'A set keeps the order in which its members are given.');
    } else if (kind === 'set' && token.accept('dimen')) {
      dimension = Number(token.value);
      if (!Number.isInteger(dimension) || dimension < 1 || dimension > MOST_COMPONENTS)
        throw p.expected(`a whole number from 1 to ${MOST_COMPONENTS}`);
      token.next();
    } else if (kind === 'var' && ['coeff', 'cover', 'obj', 'suffix'].includes(text) && !token.startsLine) {
      throw unsupported(span, `The "${text}" phrase of a variable`);
    } else if (comma && token.kind === 'word') {
      throw new Mistake(span, `Each name needs a declaration of its own: write "${kind} ${text}" after a semicolon.`);
    } else break;
  }
  p.endStatement([...FLAGS[kind], 'default']);
  for (const set of [values.definition, values.fallback, ...restrictions.map(({ bound }) => bound)]) {
    dimension ||= set && dimensionOf(set, p.program.declarations);
  }
  return { kind, ...p.from(start), ...head, ...values, restrictions, flags, dimension: dimension || 1 };
}

/** Refuses a statement such as `minimize x^2;`, offering it a name. */
function requireName(p: Parser, what: string, stem: string): void {
  const { token } = p;
  const ahead = token.peek();
  if (token.kind === 'word' && (ahead.is(':') || (ahead.is('{') && !token.is('sum')) || ahead.kind === 'string'))
    return;
  if (token.kind === 'word' && !p.program.names.has(token.text) && (ahead.kind !== 'symbol' || ahead.is('['))) return;
  let name = stem;
  for (let k = 2; p.program.names.has(name); k++) name = stem + k;
  const fix = insertion(token.start, token.is(':') ? name : `${name}: `, `Name it ${name}`);
  throw new Mistake(token.span, `${what} begins with a name and a colon, as in "${name}: ...".`, [fix]);
}

function expectColon(p: Parser): void {
  const { token } = p;
  if (token.accept(':')) return;
  const fix = token.is(':=') ? replacement(token.span, ':') : insertion(token.previousEnd, ':');
  throw new Mistake(token.span, `Expected a colon after the name, but found ${token.shown}.`, [fix]);
}

export function parseObjective(p: Parser, sense: 'min' | 'max', start: number): ObjectiveDeclaration {
  requireName(p, 'An objective', 'f');
  const head = parseHead(p, 'objective');
  expectColon(p);
  const body = parseValue(p);
  p.endStatement();
  return { kind: 'objective', ...p.from(start), ...head, sense, body };
}

function requireClosed({ token }: Parser, operator: Comparison): void {
  if (operator === '!=') throw unsupported(token.span, `A constraint with ${token.shown}`);
  if (operator !== '<' && operator !== '>') return;
  throw new Mistake(token.span, `A strict inequality cannot be a constraint or a bound: use ${operator}=.`, [
    replacement(token.span, `${operator}=`),
  ]);
}

function parseRelation(p: Parser): Relation {
  const { token } = p;
  const operands = [parseValue(p)];
  const operators: Comparison[] = [];
  for (let operator; token.accept(','), (operator = comparisonAt(p));) {
    requireClosed(p, operator);
    if (operators.length === 2 || (operators.length === 1 && (operator !== operators[0] || operator === '='))) {
      throw new Mistake(token.span, 'A chain of comparisons has the form a <= b <= c or a >= b >= c.');
    }
    token.next();
    operators.push(operator);
    operands.push(parseValue(p));
  }
  if (['or', 'and', '||', '&&'].includes(token.text))
    throw unsupported(token.span, `A logical constraint with ${token.shown}`);
  return { ...p.from(operands[0].start), operands, operators };
}

export function parseConstraint(p: Parser, start: number): ConstraintDeclaration {
  requireName(p, 'A constraint', 'c');
  const head = parseHead(p, 'constraint');
  expectColon(p);
  const relation = parseRelation(p);
  const complement = p.token.accept('complements') ? parseRelation(p) : undefined;
  p.endStatement(['complements']);
  const constraint: ConstraintDeclaration = { kind: 'constraint', ...p.from(start), ...head, relation, complement };
  const mistake = complement ? unevenPair(relation, complement) : lonelyExpression(relation);
  if (mistake) p.report(mistake);
  return constraint;
}

const lonelyExpression = (relation: Relation) =>
  relation.operators.length === 0 ? new Mistake(relation, 'A constraint needs <=, >= or =.') : undefined;

function unevenPair(left: Relation, right: Relation): Mistake | undefined {
  const inequalities = ({ operators }: Relation) => (operators[0] === '=' ? 2 : operators.length);
  const total = inequalities(left) + inequalities(right);
  if (total === 2) return undefined;
  const edits = [left, right]
    .filter((side) => inequalities(side) === 0)
    .map(({ end }) => ({ start: end, end, text: ' >= 0' }));
  return new Mistake(
    { start: left.start, end: right.end },
    `A pair has two inequalities in all, not ${total}: one on each side of "complements", or both on one side, where an equation counts as two.`,
    total < 2 ? [{ title: 'Add >= 0', edits }] : [],
  );
}
