import type { Column, Draft, DraftRow } from '../draft.ts';
import type { Tokens } from './tokens.ts';

const COLON = /[ \t]*:/y;

export const isLabel = (token: Tokens): boolean => token.kind !== 'symbol' && token.isBefore(COLON);

export const isInfinity = ({ text }: Tokens): boolean => /^inf(inity)?$/i.test(text);

function coefficient(token: Tokens): number | undefined {
  if (token.kind !== 'number') return undefined;
  const value = Number(token.text);
  if (value === Infinity) throw token.fault('This number is too large.');
  token.next();
  return value;
}

export const takeColumn = (token: Tokens, draft: Draft): Column => draft.column(token.take('name', 'a variable'));

/** Adds terms such as `3 x - y + [ x ^ 2 ] / 2 + 1` to a row, for as long as a sign joins them. */
export function readTerms(token: Tokens, draft: Draft, row: DraftRow): void {
  for (let sign = token.sign() || 1; sign !== 0; sign = token.sign()) {
    if (token.accept('[')) {
      readQuadratic(token, draft, row, sign);
      continue;
    }
    const factor = coefficient(token);
    const isConstant = factor !== undefined && !token.accept('*') && !namesVariable(token);
    if (isConstant) row.offset += sign * factor;
    else if (isInfinity(token)) throw token.fault('A term cannot be infinite.');
    else row.add(sign * (factor ?? 1), takeColumn(token, draft));
    if (token.text === '^' || token.text === '*')
      throw token.fault('Quadratic terms stand in square brackets, as in [ x ^ 2 + 2 x * y ].');
  }
}

const namesVariable = (token: Tokens): boolean => token.kind === 'name' && !token.heading && !isLabel(token);

function readQuadratic(token: Tokens, draft: Draft, row: DraftRow, outerSign: number): void {
  const first = row.weights.length;
  for (let sign = token.sign() || 1; sign !== 0 && token.text !== ']'; sign = token.sign()) {
    const factor = coefficient(token) ?? 1;
    token.accept('*');
    const column = takeColumn(token, draft);
    if (token.accept('*')) row.add(outerSign * sign * factor, column, takeColumn(token, draft));
    else if (!token.accept('^')) throw token.expected('"^ 2" or "*" in a quadratic term');
    else if (token.accept('2')) row.add(outerSign * sign * factor, column, column);
    else throw token.expected('the exponent 2');
  }
  const closing = token.span;
  if (!token.accept(']')) throw token.expected('"+", "-" or "]"');
  if (token.accept('/')) {
    if (Number(token.text) !== 2) throw token.expected('2 after "/"');
    token.next();
    for (let k = first; k < row.weights.length; k++) row.weights[k] /= 2;
  } else if (row === draft.objective) {
    const cause = 'Programs disagree on whether it is halved without that.';
    throw token.fault(`The quadratic part of an objective must end in "] / 2". ${cause}`, closing);
  }
}
