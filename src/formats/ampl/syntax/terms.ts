import { plural } from '../../../numerics/format.ts';
import { Mistake, replacement, unsupported } from '../mistake.ts';
import { misspelt, nearestWord } from '../spelling.ts';
import { parseBraces, parseIndexing } from './indexing.ts';
import type { Parser } from './parser.ts';
import type { BinaryOperator, Comparison, Identifier, Reduction, Reference, Term } from './tree.ts';
import { FUNCTIONS, RANDOM_FUNCTIONS, REDUCTIONS, REFUSED_FUNCTIONS, RESERVED } from './vocabulary.ts';

/** How tightly operators bind, loosest first. */
const LEVEL = {
  or: 1,
  and: 2,
  compare: 3,
  in: 4,
  union: 5,
  inter: 6,
  cross: 7,
  range: 8,
  join: 9,
  less: 10,
  add: 11,
  multiply: 12,
  power: 13,
} as const;

const SYNONYMS = new Map(Object.entries({ '||': 'or', '&&': 'and', '==': '=', '<>': '!=', '**': '^' }));
const LEVELS = new Map<string, number>(
  Object.entries({
    or: LEVEL.or,
    and: LEVEL.and,
    '< <= = != >= >': LEVEL.compare,
    'in within not': LEVEL.in,
    'union diff symdiff': LEVEL.union,
    inter: LEVEL.inter,
    cross: LEVEL.cross,
    '..': LEVEL.range,
    '&': LEVEL.join,
    less: LEVEL.less,
    '+ -': LEVEL.add,
    '* / div mod': LEVEL.multiply,
    '^': LEVEL.power,
  }).flatMap(([operators, level]) => operators.split(' ').map((operator) => [operator, level] as const)),
);
const CHAINS = new Map(
  (['or', 'and', 'compare', 'add', 'multiply'] as const).map((kind) => [LEVEL[kind] as number, kind]),
);
const BODY_LEVELS: Record<Reduction, number> = {
  sum: LEVEL.multiply,
  prod: LEVEL.multiply,
  min: LEVEL.multiply,
  max: LEVEL.multiply,
  exists: LEVEL.and,
  forall: LEVEL.and,
  setof: LEVEL.join,
  union: LEVEL.inter,
  inter: LEVEL.cross,
};
const NO_SUBSCRIPTS: readonly Term[] = [];

const operatorAt = ({ token }: Parser): string => SYNONYMS.get(token.text) ?? token.text;

export function comparisonAt(p: Parser): Comparison | undefined {
  const { text, span } = p.token;
  if (text === '=<' || text === '=>')
    throw new Mistake(span, `AMPL writes this as ${text[1]}=.`, [replacement(span, `${text[1]}=`)]);
  if (['==>', '<==', '<==>'].includes(text)) throw unsupported(span, `The logical operator ${text}`);
  return LEVELS.get(operatorAt(p)) === LEVEL.compare ? (operatorAt(p) as Comparison) : undefined;
}

/** An expression whose operators bind at least as tightly as `least`. */
export function parseTerm(p: Parser, least: number = LEVEL.or): Term {
  const { depth } = p;
  p.deeper();
  let term = parseOperand(p);
  for (let level; (level = LEVELS.get(operatorAt(p)) ?? 0) >= least; p.deeper()) term = parseOperation(p, term, level);
  p.depth = depth;
  return term;
}

/** An expression that stops at a comparison: a bound, a side of a constraint, a set. */
export const parseValue = (p: Parser): Term => parseTerm(p, LEVEL.union);

function parseOperation(p: Parser, left: Term, level: number): Term {
  const { token } = p;
  const { start } = left;
  const kind = CHAINS.get(level);
  if (kind) {
    const [operands, operators] = [[left], [] as string[]];
    while (LEVELS.get(operatorAt(p)) === level) {
      operators.push(operatorAt(p));
      token.next();
      operands.push(parseTerm(p, level + 1));
    }
    return { kind, start, end: token.previousEnd, operands, operators } as Term;
  }
  const negated = token.accept('not');
  if (negated && !token.is('in') && !token.is('within')) throw p.expected('"in" or "within"');
  const operator = operatorAt(p);
  token.next();
  const right = parseTerm(p, level === LEVEL.power ? level : level + 1);
  if (operator === '..') {
    const by = token.accept('by') ? parseTerm(p, level + 1) : undefined;
    return { kind: 'range', ...p.from(start), from: left, to: right, by };
  }
  const term: Term = { kind: 'binary', start, end: right.end, operator: operator as BinaryOperator, left, right };
  return negated ? { kind: 'not', ...p.from(start), operand: term } : term;
}

function parseOperand(p: Parser): Term {
  const { token } = p;
  const { start, end, text } = token;
  if (token.kind === 'number' || token.kind === 'string' || text === 'Infinity') {
    const value = text === 'Infinity' ? Infinity : token.value;
    token.next();
    const literal: Term = { kind: 'literal', start, end, value };
    const touches = token.start === end && (token.kind === 'word' || token.is('(')) && !LEVELS.has(token.text);
    const mistake = touches && !RESERVED.has(token.text) && !p.hasSeenEnough && p.missingOperator();
    if (!mistake) return literal;
    p.report(mistake);
    return { kind: 'multiply', operands: [literal, parseTerm(p, LEVEL.power)], operators: ['*'], ...p.from(start) };
  }
  if (token.accept('+')) return { kind: 'group', operand: parseTerm(p, LEVEL.power), start, end: token.previousEnd };
  if (token.accept('-')) return { kind: 'negate', operand: parseTerm(p, LEVEL.power), start, end: token.previousEnd };
  if (token.accept('not') || token.accept('!'))
    return { kind: 'not', operand: parseTerm(p, LEVEL.compare), ...p.from(start) };
  if (text === '(') {
    const operands = parseList(p, ')');
    return operands.length === 1
      ? { kind: 'group', operand: operands[0], ...p.from(start) }
      : { kind: 'tuple', operands, ...p.from(start) };
  }
  if (text === '{') return parseBraces(p);
  if (token.accept('if')) {
    const test = parseTerm(p);
    p.expect('then');
    const then = parseValue(p);
    const otherwise = token.accept('else') ? parseValue(p) : undefined;
    return { kind: 'if', test, then, otherwise, ...p.from(start) };
  }
  if (text === '<<')
    throw unsupported(token.span, 'A piecewise-linear term << >>', 'Write it with min, max or a pair.');
  if (token.kind !== 'word' || RESERVED.has(text)) throw p.expected('a number, a name or "("');
  token.next();
  return parseNamed(p, { name: text, start, end });
}

/** Expressions between the bracket at hand and `closer`. */
function parseList(p: Parser, closer: string): Term[] {
  const { start } = p.token;
  p.token.next();
  const terms = [parseTerm(p)];
  while (p.token.accept(',')) terms.push(parseTerm(p));
  p.close(closer, start);
  return terms;
}

function parseNamed(p: Parser, id: Identifier): Term {
  const { name, start, end } = id;
  if (p.token.is('{') && REDUCTIONS.has(name)) {
    const outer = p.scope.length;
    const indexing = parseIndexing(p);
    const body = parseTerm(p, BODY_LEVELS[name as Reduction]);
    p.scope.length = outer;
    return { kind: 'reduce', operator: name as Reduction, indexing, body, ...p.from(start) };
  }
  const dummy = p.dummyNamed(name);
  if (dummy) {
    p.program.dummies.get(dummy)?.push(id);
    return { kind: 'dummy', start, end, dummy };
  }
  return p.token.is('(') && (FUNCTIONS.has(name) || !p.program.names.has(name))
    ? parseCall(p, id)
    : parseReference(p, id);
}

export function parseReference(p: Parser, { name, start }: Identifier): Reference {
  const { token } = p;
  const subscripts = token.is('[') ? parseList(p, ']') : NO_SUBSCRIPTS;
  const suffix = token.accept('.') ? p.identifier('a suffix').name : undefined;
  const reference: Reference = { kind: 'reference', start, end: token.previousEnd, name, subscripts, suffix };
  p.references.push(reference);
  return reference;
}

function parseCall(p: Parser, id: Identifier): Term {
  const { name } = id;
  if (RANDOM_FUNCTIONS.has(name)) throw unsupported(id, `The random function ${name}`, 'Give the numbers as data.');
  if (REFUSED_FUNCTIONS.has(name)) throw unsupported(id, `The function ${name}`);
  if (REDUCTIONS.has(name) && !FUNCTIONS.has(name))
    throw new Mistake(id, `${name} takes its indices in braces, as in ${name} {i in I} x[i].`);
  const arity = FUNCTIONS.get(name);
  if (!arity)
    throw misspelt(id, `There is no function ${name}.`, name === 'ln' ? 'log' : nearestWord(name, FUNCTIONS.keys()));
  const operands = parseList(p, ')');
  const [least, most] = arity;
  if (operands.length < least || operands.length > most) {
    const wanted = least === most ? plural(most, 'argument') : `${least} to ${most} arguments`;
    throw new Mistake(p.from(id.start), `${name} takes ${wanted}, not ${operands.length}.`);
  }
  return { kind: 'call', name, operands, ...p.from(id.start) };
}
