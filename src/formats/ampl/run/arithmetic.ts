import { binary, constant, power, product, quotient, scaled, sum, type Expression } from '../../../model/expression.ts';
import { Mistake, unsupported } from '../mistake.ts';
import type { Span } from '../sources.ts';

/** Numbers stay numbers until they meet a variable. */
export type Operand = number | Expression;

export const asExpression = (a: Operand): Expression => (typeof a === 'number' ? constant(a) : a);

export const asOperand = (a: Expression): Operand => (a.op === 'constant' ? a.value : a);

export function defined(value: number, at: Span, what: () => string): number {
  if (Number.isNaN(value)) throw new Mistake(at, `${what()} is not defined.`);
  return value;
}

/** A number that is about to enter an expression with variables. */
export function finite<T extends Operand>(a: T, at: Span): T {
  if (typeof a === 'number' && !Number.isFinite(a))
    throw new Mistake(at, 'An infinite number can be a bound, but not part of an expression with variables.');
  return a;
}

/** A sum of any length, gathered in linear time. */
export class Total {
  private readonly terms: Expression[] = [];
  private readonly weights: number[] = [];
  private offset = 0;

  add(a: Operand, weight: number): void {
    if (typeof a === 'number') {
      this.offset += weight * a;
    } else {
      this.terms.push(a);
      this.weights.push(weight);
    }
  }

  result(at: Span): Operand {
    if (this.terms.length === 0) return defined(this.offset, at, () => 'Infinity - Infinity');
    return asOperand(sum(this.terms, this.weights, finite(this.offset, at)));
  }
}

export function times(a: Operand, b: Operand, at: Span): Operand {
  if (typeof a === 'number')
    return typeof b === 'number' ? defined(a * b, at, () => `${a} * ${b}`) : asOperand(scaled(finite(a, at), b));
  return typeof b === 'number' ? times(b, a, at) : product(a, b);
}

export function divide(a: Operand, operator: '/' | 'div' | 'mod', b: Operand, at: Span): Operand {
  if (b === 0) throw new Mistake(at, 'This divides by zero.');
  if (typeof a === 'number' && typeof b === 'number') {
    const value = operator === '/' ? a / b : operator === 'div' ? Math.trunc(a / b) : a % b;
    return defined(value, at, () => `${a} ${operator} ${b}`);
  }
  if (operator !== '/') throw unsupported(at, `"${operator}" of a variable`);
  return asOperand(quotient(asExpression(finite(a, at)), asExpression(b)));
}

export function raise(a: Operand, b: Operand, at: Span): Operand {
  if (typeof a === 'number' && typeof b === 'number')
    return defined(a === 0 && b < 0 ? NaN : a ** b, at, () => `${a} to the power ${b}`);
  return asOperand(power(asExpression(finite(a, at)), asExpression(finite(b, at))));
}

export function extreme(which: 'min' | 'max', a: Operand, b: Operand, at: Span): Operand {
  if (typeof a === 'number' && typeof b === 'number') return Math[which](a, b);
  const neutral = which === 'min' ? Infinity : -Infinity;
  if (a === neutral || b === neutral) return a === neutral ? b : a;
  return binary(which, asExpression(finite(a, at)), asExpression(finite(b, at)));
}
