import { BiactiveError } from '../../model/errors.ts';
import type { Bounded, Problem, Variable } from '../../model/problem.ts';
import { Namespace } from '../export/names.ts';
import { portableName, sosForm, type SosRow } from '../export/sos-form.ts';
import { FIELDS } from './records.ts';

type Line = readonly [type: string, first: string, second?: string, value?: number | string];

const [LONGEST_NAME, LONGEST_NUMBER] = [8, 12];

const typeOf = ({ lower, upper }: Bounded): string =>
  lower === upper ? 'E' : lower > -Infinity ? 'G' : upper < Infinity ? 'L' : 'N';

/** RANGES gives a width, so bounds that cross, or whose difference would be rounded, need two rows. */
function splitIfNeeded(row: SosRow): SosRow[] {
  const { name, lower, upper } = row;
  const isExact = !Number.isFinite(upper - lower) || (lower <= upper && lower + (upper - lower) === upper);
  return isExact
    ? [row]
    : [
        { ...row, name: `${name}.lower`, upper: Infinity },
        { ...row, name: `${name}.upper`, lower: -Infinity },
      ];
}

function boundsOf({ lower, upper, integer }: Variable): [type: string, value?: number][] {
  if (lower === upper) return [['FX', lower]];
  if (lower === -Infinity) return upper === Infinity ? [['FR']] : [['MI'], ['UP', upper]];
  const bounds: [string, number?][] = lower !== 0 || upper < 0 ? [['LO', lower]] : [];
  return upper < Infinity ? [...bounds, ['UP', upper]] : integer ? [...bounds, ['PL']] : bounds;
}

function shortest(value: number): string {
  const spellings = [`${value}`, `${value}`.replace(/^(-?)0\./, '$1.'), value.toExponential().replace('e+', 'e')];
  const fitting = spellings.find(({ length }) => length <= LONGEST_NUMBER);
  if (fitting) return fitting;
  const message = `Fixed MPS cannot hold the number ${value}: it has room for ${LONGEST_NUMBER} characters. Write free MPS instead.`;
  throw new BiactiveError('unsupported', message);
}

/** The problem as MPS, with an SOS1 set for each pair. The fixed format replaces long names, but rounds no number. */
export function writeMps(problem: Problem, fixed = false): string {
  const { sense, variables, objective, sets, ...form } = sosForm(problem, 'An MPS file');
  const rows = form.rows.flatMap(splitIfNeeded);
  function namesOf(items: readonly { name: string }[], letter: string): string[] {
    const space = new Namespace(['MARKER', 'SOS', 'S1', 'S2', 'S3']);
    const names = items.map(({ name }) => space.claim(portableName(name)));
    return fixed && names.some(({ length }) => length > LONGEST_NAME)
      ? names.map((_, k) => `${letter}${k + 1}`)
      : names;
  }
  const [columns, setNames] = [namesOf(variables, 'C'), namesOf(sets, 'SET')];
  const [objectiveName, ...rowNames] = namesOf([objective, ...rows], 'R');

  const entries = variables.map((): Line[] => []);
  for (const [j, value] of objective.linear) entries[j].push(['', columns[j], objectiveName, value]);
  rows.forEach(({ linear }, i) =>
    linear.forEach(([j, value]) => entries[j].push(['', columns[j], rowNames[i], value])),
  );
  const marker = (kind: string): Line => ['', 'MARKER', "'MARKER'", `${' '.repeat(15)}'${kind}'`];
  const columnLines = variables.flatMap(({ integer }, j): Line[] => [
    ...(integer && !variables[j - 1]?.integer ? [marker('INTORG')] : []),
    ...(entries[j].length > 0 ? entries[j] : [['', columns[j], objectiveName, 0] as const]),
    ...(integer && !variables[j + 1]?.integer ? [marker('INTEND')] : []),
  ]);
  const vector = (name: string, values: number[], owners: string[]) =>
    values.flatMap((value, i): Line[] => (value !== 0 && Number.isFinite(value) ? [['', name, owners[i], value]] : []));
  const sides = [-objective.offset, ...rows.map(({ lower, upper }) => (lower > -Infinity ? lower : upper))];
  const mirrored = ({ quadratic }: SosRow) =>
    quadratic.flatMap(([i, j, value]): Line[] =>
      i === j
        ? [['', columns[i], columns[i], value]]
        : [
            ['', columns[i], columns[j], value / 2],
            ['', columns[j], columns[i], value / 2],
          ],
    );

  const laidOut = (line: Line) =>
    line
      .reduce<string>(
        (text, field = '', k) =>
          `${text} `.padEnd(FIELDS[k][0]) + (typeof field === 'number' && fixed ? shortest(field) : field),
        '',
      )
      .trimEnd();
  const section = (heading: string, lines: Line[], always = false) =>
    lines.length > 0 || always ? `${[heading, ...lines.map(laidOut)].join('\n')}\n` : '';
  return [
    'NAME          MODEL\n',
    section('OBJSENSE', sense === 'max' ? [['', 'MAX']] : []),
    section('ROWS', [['N', objectiveName], ...rows.map((row, i): Line => [typeOf(row), rowNames[i]])]),
    section('COLUMNS', columnLines),
    section('RHS', vector('RHS', sides, [objectiveName, ...rowNames]), true),
    section(
      'RANGES',
      vector(
        'RANGE',
        rows.map(({ lower, upper }) => upper - lower),
        rowNames,
      ),
    ),
    section(
      'BOUNDS',
      variables.flatMap((variable, j) =>
        boundsOf(variable).map(([type, value]): Line => [type, 'BOUND', columns[j], value]),
      ),
    ),
    section(
      'SOS',
      sets.flatMap(({ members }, k): Line[] => [
        ['S1', setNames[k]],
        ...members.map((j, place): Line => ['', columns[j], '', place + 1]),
      ]),
    ),
    section(
      'QUADOBJ',
      objective.quadratic.map(([i, j, value]) => ['', columns[i], columns[j], i === j ? 2 * value : value]),
    ),
    ...rows.map((row, i) => section(`QCMATRIX      ${rowNames[i]}`, mirrored(row))),
    'ENDATA\n',
  ].join('');
}
