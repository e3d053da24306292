import type { ElementaryName } from '../../model/elementary.ts';
import {
  binary,
  call,
  choice,
  constant,
  difference,
  power,
  product,
  quotient,
  scaled,
  square,
  sum,
  type Expression,
  type Relation,
} from '../../model/expression.ts';
import { cited } from '../reading.ts';
import { FUNCTION, OPERATOR, REFUSED_OPERATORS } from './codes.ts';
import { readFinite, type Input } from './input.ts';

/** An operator without an arity is followed by the length of its list. */
type Operator = readonly [arity: number | undefined, make: (args: Expression[]) => Expression];

const [TRUE, FALSE] = [constant(1), constant(0)];

/** A condition is read as 1 or 0. One that is a plain comparison goes straight into the `if` that uses it. */
function ifThenElse([condition, then, otherwise]: Expression[]): Expression {
  if (condition.op === 'choice') {
    const [test, yes, no] = condition.args;
    if (yes === TRUE && no === FALSE) return choice(test, condition.relation, then, otherwise);
    if (yes === FALSE && no === TRUE) return choice(test, condition.relation, otherwise, then);
  }
  return choice(condition, '==', otherwise, then);
}

const compare = (a: Expression, relation: Relation, b: Expression) => choice(difference(a, b), relation, TRUE, FALSE);
const negation = (condition: Expression) => ifThenElse([condition, FALSE, TRUE]);
const all = (conditions: Expression[]) =>
  conditions.reduceRight((rest, first) => ifThenElse([first, rest, FALSE]), TRUE);
const any = (conditions: Expression[]) =>
  conditions.reduceRight((rest, first) => ifThenElse([first, TRUE, rest]), FALSE);
const ofOne = (make: (a: Expression) => Expression): Operator => [1, ([a]) => make(a)];
const ofTwo = (make: (a: Expression, b: Expression) => Expression): Operator => [2, ([a, b]) => make(a, b)];
const extreme = (op: 'min' | 'max'): Operator => [undefined, (args) => args.reduce((a, b) => binary(op, a, b))];

const OPERATORS: Readonly<Record<number, Operator | undefined>> = {
  ...Object.fromEntries(
    Object.entries(FUNCTION).map(([name, code]) => [code, ofOne((a) => call(name as ElementaryName, a))]),
  ),
  [OPERATOR.plus]: [2, sum],
  [OPERATOR.sum]: [undefined, sum],
  [OPERATOR.minus]: ofTwo(difference),
  [OPERATOR.negate]: ofOne((a) => scaled(-1, a)),
  [OPERATOR.product]: ofTwo(product),
  [OPERATOR.quotient]: ofTwo(quotient),
  [OPERATOR.power]: ofTwo(power),
  [OPERATOR.constantExponent]: ofTwo(power),
  [OPERATOR.constantBase]: ofTwo(power),
  [OPERATOR.square]: ofOne(square),
  [OPERATOR.less]: ofTwo((a, b) => binary('max', difference(a, b), constant(0))),
  [OPERATOR.atan2]: ofTwo((a, b) => binary('atan2', a, b)),
  [OPERATOR.min]: extreme('min'),
  [OPERATOR.max]: extreme('max'),
  [OPERATOR.choice]: [3, ifThenElse],
  [OPERATOR['<']]: ofTwo((a, b) => compare(a, '<', b)),
  [OPERATOR['<=']]: ofTwo((a, b) => compare(a, '<=', b)),
  [OPERATOR['==']]: ofTwo((a, b) => compare(a, '==', b)),
  [OPERATOR['>=']]: ofTwo((a, b) => compare(b, '<=', a)),
  [OPERATOR['>']]: ofTwo((a, b) => compare(b, '<', a)),
  [OPERATOR['!=']]: ofTwo((a, b) => negation(compare(a, '==', b))),
  [OPERATOR.not]: ofOne(negation),
  [OPERATOR.and]: [2, all],
  [OPERATOR.or]: [2, any],
  [OPERATOR.forall]: [undefined, all],
  [OPERATOR.exists]: [undefined, any],
};

interface Pending {
  readonly arity: number;
  readonly make: Operator[1];
  readonly args: Expression[];
}

function readOperator(input: Input): Pending {
  const code = input.integer();
  const operator = OPERATORS[code];
  const refused = REFUSED_OPERATORS[code];
  if (!operator)
    throw refused ? input.unsupported(`Terms with ${refused}`) : input.fault(`There is no operator o${code}.`);
  if (operator[0] === undefined) input.record();
  const arity = operator[0] ?? input.integer();
  if (arity < 1) throw input.fault('A list needs at least one member.');
  return { arity, make: operator[1], args: [] };
}

function readLeaf(input: Input, key: string, readVariable: () => Expression): Expression {
  if (key === 'v') return readVariable();
  if (key === 'n') return constant(readFinite(input));
  if (key === 's' || key === 'l') return constant(input.integer(key === 's' ? 2 : 4));
  if (key === 'f' || key === 'h') throw input.unsupported(key === 'f' ? 'Imported functions' : 'Strings');
  throw input.fault(`Expected an expression, but found ${key === '' ? 'the end of the file' : cited(key)}.`);
}

const isFinite = (node: Expression): boolean =>
  node.op === 'sum'
    ? Number.isFinite(node.offset) && node.weights.every(Number.isFinite)
    : node.op !== 'constant' || Number.isFinite(node.value);

/** Reads an expression in prefix notation. It keeps its own stack, as a long sum may be nested to any depth. */
export function readExpression(input: Input, readVariable: () => Expression): Expression {
  const pending: Pending[] = [];
  for (;;) {
    const key = input.key();
    if (key === 'o') {
      pending.push(readOperator(input));
      continue;
    }
    let node = readLeaf(input, key, readVariable);
    for (let top = pending.at(-1); top && top.args.push(node) === top.arity; top = pending.at(-1)) {
      node = top.make(top.args);
      if (!isFinite(node)) throw input.fault('The term that ends here has no finite value.');
      pending.pop();
    }
    if (pending.length === 0) return node;
  }
}
