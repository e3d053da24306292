import type { Expression, Relation } from '../../model/expression.ts';

/** What differs between the languages that write expressions in the usual way. */
export interface Dialect {
  readonly power: string;
  number(value: number): string;
  call(name: string, args: readonly string[]): string;
  /** `then` where `test relation 0` holds. */
  choice(test: string, relation: Relation, then: string, otherwise: string): string;
  /** For a language whose compiler cannot take a long chain of additions. */
  longSum?(terms: readonly string[]): string;
}

const [SUM, PRODUCT, POWER, ATOM] = [0, 1, 2, 3];
const LONG_SUM = 100;
const WIDTH = 100;

/** Spaces at which `wrapped` may break a line: a joint between the parts of a statement, or a gap within one. */
export const [JOINT, GAP] = ['\r', '\n'];

/** What does not fit on one line is broken at its joints first. No name holds either mark: both are line ends. */
export function wrapped(text: string, indent = '  '): string {
  const lines: string[] = [];
  const fits = (piece: string) => lines.length > 0 && lines[lines.length - 1].length + piece.length < WIDTH;
  text.split(JOINT).forEach((part, position) => {
    const startsLine = position === 0 || (position === 1 ? text.length > WIDTH : !fits(part));
    part.split(GAP).forEach((piece, k) => {
      if (k === 0 ? startsLine : !fits(piece)) lines.push(lines.length > 0 ? indent + piece : piece);
      else lines[lines.length - 1] += ` ${piece}`;
    });
  });
  return lines.join('\n');
}

/** Writes expressions with no more brackets than they need. */
export class Printer {
  private readonly names = new Map<Expression, string>();

  constructor(
    private readonly dialect: Dialect,
    private readonly variables: readonly string[],
  ) {}

  /** The text of a node, which from now on is written as `name`. */
  define(node: Expression, name: string): string {
    const text = this.print(node);
    this.names.set(node, name);
    return text;
  }

  print(node: Expression, least = SUM): string {
    const [text, strength] = this.form(node);
    return strength < least ? `(${text})` : text;
  }

  private form(node: Expression): [text: string, strength: number] {
    const { dialect } = this;
    const name = this.names.get(node);
    if (name !== undefined) return [name, ATOM];
    const [a, b, c] = node.args;
    switch (node.op) {
      case 'constant':
        return [dialect.number(node.value), node.value < 0 ? SUM : ATOM];
      case 'variable':
        return [this.variables[node.index], ATOM];
      case 'sum':
        return this.sum(node);
      case 'product':
        return [`${this.print(a, PRODUCT)}*${this.print(b, b.op === 'product' ? PRODUCT : POWER)}`, PRODUCT];
      case 'quotient':
        return [`${this.print(a, PRODUCT)}/${this.print(b, POWER)}`, PRODUCT];
      case 'power':
        return [`${this.print(a, ATOM)}${dialect.power}${this.print(b, ATOM)}`, POWER];
      case 'call':
        return [dialect.call(node.name, [this.print(a)]), ATOM];
      case 'choice':
        return [dialect.choice(this.print(a), node.relation, this.print(b), this.print(c)), ATOM];
      default:
        return [dialect.call(node.op, [this.print(a), this.print(b)]), ATOM];
    }
  }

  private sum(whole: Expression): [text: string, strength: number] {
    const terms: { negative: boolean; text: string }[] = [];
    let offset = 0;
    const add = (node: Expression, weight: number): void => {
      if (node.op !== 'sum' || Math.abs(weight) !== 1 || this.names.has(node)) {
        terms.push({ negative: weight < 0, text: this.term(Math.abs(weight), node) });
      } else {
        offset += weight * node.offset;
        node.args.forEach((term, k) => add(term, weight * node.weights[k]));
      }
    };
    add(whole, 1);
    if (offset !== 0) {
      const position = offset > 0 && terms[0].negative ? 0 : terms.length;
      terms.splice(position, 0, { negative: offset < 0, text: this.dialect.number(Math.abs(offset)) });
    }
    const signed = ({ negative, text }: (typeof terms)[number]) => (negative ? `-${text}` : text);
    if (terms.length > LONG_SUM && this.dialect.longSum) return [this.dialect.longSum(terms.map(signed)), ATOM];
    const chain = terms.map((term, k) => (k === 0 ? signed(term) : `${term.negative ? '-' : '+'} ${term.text}`));
    return [chain.join(GAP), terms.length === 1 && !terms[0].negative ? PRODUCT : SUM];
  }

  private term(weight: number, node: Expression): string {
    const text = this.print(node, PRODUCT);
    if (weight === 1) return text;
    const [factor, divisor] = [this.dialect.number(weight), Number((1 / weight).toPrecision(12))];
    const isDivision = 1 / divisor === weight && `${divisor}`.length + 6 < factor.length;
    return isDivision ? `${text}/${this.dialect.number(divisor)}` : `${factor}*${text}`;
  }
}
