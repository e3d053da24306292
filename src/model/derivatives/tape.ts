import { ELEMENTARY, type Elementary } from '../elementary.ts';
import { postOrder, type Expression, type Relation } from '../expression.ts';

export const Op = {
  constant: 0,
  variable: 1,
  sum: 2,
  product: 3,
  quotient: 4,
  square: 5,
  /** A constant exponent. */
  monomial: 6,
  power: 7,
  atan2: 8,
  min: 9,
  max: 10,
  call: 11,
  choice: 12,
} as const;

/** Expressions as flat arrays. Every node comes after its arguments, and equal subexpressions are one node. */
export interface Tape {
  readonly size: number;
  readonly ops: Uint8Array;
  /** A constant's value, a variable's index, a sum's offset, an exponent, or a place in CALLS or RELATIONS. */
  readonly data: Float64Array;
  /** Node k has the edges edgeStarts[k] .. edgeStarts[k + 1] - 1, each to one argument. */
  readonly edgeStarts: Int32Array;
  readonly args: Int32Array;
  /** The weight of an edge in its sum. */
  readonly weights: Float64Array;
  /** 1 for a node whose gradient is the same everywhere. */
  readonly affine: Uint8Array;
  /** The node of each expression that was recorded. */
  readonly outputs: Int32Array;
}

export const CALLS: readonly Elementary[] = Object.values(ELEMENTARY);
export const RELATIONS: readonly Relation[] = ['<', '<=', '=='];
const CALL_NAMES = Object.keys(ELEMENTARY);

export function record(expressions: readonly Expression[]): Tape {
  const recorder = new Recorder();
  const nodeOf = new Map<Expression, number>();
  const node = (expression: Expression) => nodeOf.get(expression) as number;
  for (const expression of postOrder(expressions)) {
    const [op, datum] = instructionOf(expression);
    const args = expression.args.map(node);
    if (op === Op.square || op === Op.monomial) args.pop();
    const weights = expression.op === 'sum' ? expression.weights : undefined;
    nodeOf.set(expression, recorder.intern(op, datum, args, weights, expression.degree <= 1));
  }
  return recorder.finish(expressions.map(node));
}

function instructionOf(expression: Expression): [op: number, datum: number] {
  switch (expression.op) {
    case 'constant':
      return [Op.constant, expression.value];
    case 'variable':
      return [Op.variable, expression.index];
    case 'sum':
      return [Op.sum, expression.offset];
    case 'call':
      return [Op.call, CALL_NAMES.indexOf(expression.name)];
    case 'choice':
      return [Op.choice, RELATIONS.indexOf(expression.relation)];
    case 'power': {
      const exponent = expression.args[1];
      if (exponent.op !== 'constant') return [Op.power, 0];
      return [exponent.value === 2 ? Op.square : Op.monomial, exponent.value];
    }
    default:
      return [Op[expression.op], 0];
  }
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

function mix(hash: number, value: number): number {
  double[0] = value;
  const mixed = Math.imul(Math.imul(hash ^ halves[0], 0x9e3779b1) ^ halves[1], 0x85ebca6b);
  // 30 bits stay a small integer, which a Map finds fastest.
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

class Recorder {
  private readonly ops: number[] = [];
  private readonly data: number[] = [];
  private readonly edgeStarts = [0];
  private readonly args: number[] = [];
  private readonly weights: number[] = [];
  private readonly affine: number[] = [];
  private readonly byHash = new Map<number, number>();

  /** A clash of hashes only costs a repeated node. */
  intern(op: number, datum: number, args: number[], weights: readonly number[] | undefined, affine: boolean): number {
    let hash = mix(op, datum);
    for (let e = 0; e < args.length; e++) hash = mix(mix(hash, args[e]), weights?.[e] ?? 1);
    const twin = this.byHash.get(hash);
    if (twin !== undefined && this.ops[twin] === op && this.data[twin] === datum) {
      const first = this.edgeStarts[twin];
      const sameEdge = (arg: number, e: number) =>
        this.args[first + e] === arg && this.weights[first + e] === (weights?.[e] ?? 1);
      if (this.edgeStarts[twin + 1] - first === args.length && args.every(sameEdge)) return twin;
    }
    for (let e = 0; e < args.length; e++) {
      this.args.push(args[e]);
      this.weights.push(weights?.[e] ?? 1);
    }
    this.edgeStarts.push(this.args.length);
    this.data.push(datum);
    this.affine.push(affine ? 1 : 0);
    this.byHash.set(hash, this.ops.length);
    return this.ops.push(op) - 1;
  }

  finish(outputs: number[]): Tape {
    return {
      size: this.ops.length,
      ops: new Uint8Array(this.ops),
      data: new Float64Array(this.data),
      edgeStarts: new Int32Array(this.edgeStarts),
      args: new Int32Array(this.args),
      weights: new Float64Array(this.weights),
      affine: new Uint8Array(this.affine),
      outputs: new Int32Array(outputs),
    };
  }
}
