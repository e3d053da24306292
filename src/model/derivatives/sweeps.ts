import type { Vector } from '../../numerics/vector.ts';
import { holds } from '../expression.ts';
import { CALLS, Op, RELATIONS, type Tape } from './tape.ts';

/** The value of every node. */
export function sweepValues({ size, ops, data, edgeStarts, args, weights }: Tape, x: Vector, value: Vector): void {
  for (let k = 0; k < size; k++) {
    const e = edgeStarts[k];
    switch (ops[k]) {
      case Op.constant:
        value[k] = data[k];
        break;
      case Op.variable:
        value[k] = x[data[k]];
        break;
      case Op.sum: {
        let total = data[k];
        for (let edge = e, end = edgeStarts[k + 1]; edge < end; edge++) total += weights[edge] * value[args[edge]];
        value[k] = total;
        break;
      }
      case Op.product:
        value[k] = value[args[e]] * value[args[e + 1]];
        break;
      case Op.quotient:
        value[k] = value[args[e]] / value[args[e + 1]];
        break;
      case Op.square:
        value[k] = value[args[e]] * value[args[e]];
        break;
      case Op.monomial:
        value[k] = value[args[e]] ** data[k];
        break;
      case Op.power:
        value[k] = value[args[e]] ** value[args[e + 1]];
        break;
      case Op.atan2:
        value[k] = Math.atan2(value[args[e]], value[args[e + 1]]);
        break;
      case Op.min:
        value[k] = Math.min(value[args[e]], value[args[e + 1]]);
        break;
      case Op.max:
        value[k] = Math.max(value[args[e]], value[args[e + 1]]);
        break;
      case Op.call:
        value[k] = CALLS[data[k]].value(value[args[e]]);
        break;
      case Op.choice: {
        const test = value[args[e]];
        value[k] = Number.isNaN(test) ? NaN : value[args[holds(test, RELATIONS[data[k]]) ? e + 1 : e + 2]];
      }
    }
  }
}

/**
 * Each node's derivatives in its own arguments a and b: `slope` by edge, and `curvature` as (aa, ab, bb) by node.
 * `slope` must start as a copy of the tape's weights, which are the slopes of the sums.
 */
export function sweepPartials(
  { size, ops, data, edgeStarts, args }: Tape,
  value: Vector,
  slope: Vector,
  curvature: Vector,
): void {
  for (let k = 0; k < size; k++) {
    if (ops[k] <= Op.sum) continue;
    const e = edgeStarts[k];
    const a = value[args[e]];
    const b = edgeStarts[k + 1] > e + 1 ? value[args[e + 1]] : 0;
    const y = value[k];
    const aa = 3 * k;
    switch (ops[k]) {
      case Op.product:
        slope[e] = b;
        slope[e + 1] = a;
        curvature[aa + 1] = 1;
        break;
      case Op.quotient:
        slope[e] = 1 / b;
        slope[e + 1] = -y / b;
        curvature[aa + 1] = -1 / (b * b);
        curvature[aa + 2] = (2 * y) / (b * b);
        break;
      case Op.square:
        slope[e] = 2 * a;
        curvature[aa] = 2;
        break;
      case Op.monomial: {
        const p = data[k];
        slope[e] = p * a ** (p - 1);
        curvature[aa] = p * (p - 1) * a ** (p - 2);
        break;
      }
      case Op.power: {
        const log = Math.log(a);
        slope[e] = b * a ** (b - 1);
        slope[e + 1] = y * log;
        curvature[aa] = b * (b - 1) * a ** (b - 2);
        curvature[aa + 1] = a ** (b - 1) * (1 + b * log);
        curvature[aa + 2] = y * log * log;
        break;
      }
      case Op.atan2: {
        const r2 = a * a + b * b;
        slope[e] = b / r2;
        slope[e + 1] = -a / r2;
        curvature[aa] = (-2 * a * b) / (r2 * r2);
        curvature[aa + 1] = (a * a - b * b) / (r2 * r2);
        curvature[aa + 2] = (2 * a * b) / (r2 * r2);
        break;
      }
      case Op.min:
      case Op.max:
        slope[e] = y === a ? 1 : 0;
        slope[e + 1] = 1 - slope[e];
        break;
      case Op.call:
        slope[e] = CALLS[data[k]].slope(a, y);
        curvature[aa] = CALLS[data[k]].curvature(a, y);
        break;
      case Op.choice:
        slope[e] = 0;
        slope[e + 1] = holds(a, RELATIONS[data[k]]) ? 1 : 0;
        slope[e + 2] = 1 - slope[e + 1];
    }
  }
}

/** Whether a node only passes on one of its arguments, so that the others may be undefined without harm. */
export const selects = (op: number): boolean => op === Op.choice || op === Op.min || op === Op.max;

/** 1 for each node within `margin` of a kink or jump, its own or one that it depends on. */
export function sweepKinks(tape: Tape, value: Vector, slope: Vector, margin: number): Uint8Array {
  const { size, ops, data, edgeStarts, args } = tape;
  const kinked = new Uint8Array(size);
  function toKink(k: number, a: number, b: number): number {
    if (ops[k] === Op.choice) return Math.abs(a);
    if (ops[k] === Op.min || ops[k] === Op.max) return Math.abs(a - b);
    if (ops[k] === Op.atan2) return b > 0 ? Math.hypot(a, b) : Math.abs(a);
    return (ops[k] === Op.call ? CALLS[data[k]].toKink?.(a) : undefined) ?? Infinity;
  }
  for (let k = 0; k < size; k++) {
    const first = edgeStarts[k];
    if (ops[k] >= Op.atan2 && toKink(k, value[args[first]], value[args[first + 1]]) <= margin) kinked[k] = 1;
    for (let e = first; e < edgeStarts[k + 1]; e++) {
      const isTest = ops[k] === Op.choice && e === first;
      if (!selects(ops[k]) || slope[e] !== 0 || isTest) kinked[k] |= kinked[args[e]];
    }
  }
  return kinked;
}
