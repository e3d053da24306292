import type { Problem, Variable } from '../../model/problem.ts';
import { Namespace } from '../export/names.ts';
import type { Polynomial } from '../export/polynomial.ts';
import { GAP, wrapped } from '../export/printer.ts';
import { portableName, sosForm, type SosRow } from '../export/sos-form.ts';

const KEYWORD =
  /^(m(in|ax)(imi[sz]e|imum)?|subject|such|s\.t\.|st\.?|lazy|user|bounds?|gen(erals?|cons)?|integers?|bin(ary|aries)?|semis?|sos|pwl(obj)?|scenario|end|free|inf(inity)?|nan|multi|s[12])$/i;

const signed = (value: number, what: string): string =>
  `${value < 0 ? '-' : '+'} ${what === '' ? Math.abs(value) : Math.abs(value) === 1 ? what : `${Math.abs(value)} ${what}`}`;

/** A range becomes two rows, since programs disagree on how to write one, and a row without bounds says nothing. */
function sidesOf({ name, lower, upper }: SosRow): [name: string, side: string][] {
  if (lower === upper) return [[name, `= ${lower}`]];
  const isRange = lower > -Infinity && upper < Infinity;
  const sides: [string, string][] = [];
  if (lower > -Infinity) sides.push([isRange ? `${name}.lower` : name, `>= ${lower}`]);
  if (upper < Infinity) sides.push([isRange ? `${name}.upper` : name, `<= ${upper}`]);
  return sides;
}

function boundsOf({ lower, upper }: Variable, name: string): string {
  if (lower === upper) return `${name} = ${lower}`;
  if (upper === Infinity) return lower === -Infinity ? `${name} free` : `${name} >= ${lower}`;
  return `${lower === -Infinity ? '-inf' : lower} <= ${name} <= ${upper}`;
}

/** The problem in the LP format of CPLEX, with an SOS1 set for each pair. */
export function writeLp(problem: Problem): string {
  const { sense, variables, objective, rows, sets } = sosForm(problem, 'An LP file');
  const [columnNames, rowNames] = [new Namespace(), new Namespace()];
  const spelt = (name: string) => portableName(KEYWORD.test(name) ? `${name}_` : name);
  const names = variables.map(({ name }) => columnNames.claim(spelt(name)));
  const label = (name: string) => `${rowNames.claim(spelt(name))}:`;

  function terms({ linear, quadratic, offset }: Polynomial, divisor: 1 | 2): string {
    const parts = linear.map(([j, value]) => signed(value, names[j]));
    const products = quadratic.map(([i, j, value]) =>
      signed(divisor * value, `${names[i]} ${i === j ? '^ 2' : `* ${names[j]}`}`),
    );
    if (products.length > 0)
      parts.push(`+ [ ${products.join(GAP).replace(/^\+ /, '')} ]${divisor === 2 ? ' / 2' : ''}`);
    if (parts.length === 0) parts.push(`0 ${names[0]}`);
    if (offset !== 0) parts.push(signed(offset, ''));
    return parts.join(GAP).replace(/^\+ /, '');
  }

  const section = (heading: string, lines: string[]) => [heading, ...lines.map((line) => wrapped(` ${line}`, '   '))];
  const integers = names.filter((_, j) => variables[j].integer);
  const setLines = () =>
    sets.map(({ name, members }) => `${label(name)} S1:: ${members.map((j, k) => `${names[j]}:${k + 1}`).join(' ')}`);
  return [
    ...section(sense === 'min' ? 'Minimize' : 'Maximize', [`${label(objective.name)} ${terms(objective, 2)}`]),
    ...section(
      'Subject To',
      rows.flatMap((row) => sidesOf(row).map(([name, side]) => `${label(name)} ${terms(row, 1)} ${side}`)),
    ),
    ...section(
      'Bounds',
      variables.map((variable, j) => boundsOf(variable, names[j])),
    ),
    ...(integers.length > 0 ? section('General', [integers.join(GAP)]) : []),
    ...(sets.length > 0 ? section('SOS', setLines()) : []),
    'End\n',
  ].join('\n');
}
