import { shifted, sum, type Expression } from '../../model/expression.ts';
import type { Constraint, Pair, Problem } from '../../model/problem.ts';
import { withSos1, type Sos1 } from '../sos.ts';
import type { SourceFile } from '../source.ts';
import { SUFFIX } from './codes.ts';
import { openNl } from './header.ts';
import { chooseNames } from './names.ts';
import { Segments, type Body } from './segments.ts';

export interface NameFiles {
  readonly col?: SourceFile;
  readonly row?: SourceFile;
}

/** Reads an AMPL .nl file, text or binary. Of several objectives the first is taken, as solvers do. */
export function readNl(file: SourceFile, { col, row }: NameFiles = {}): Problem {
  const { header, input } = openNl(file);
  const segments = new Segments(header, input);
  const { nodes, variableLimits, rowLimits, starts } = segments;
  if (header.hasPairs && !rowLimits.some(({ partner }) => partner))
    throw input.fault('The header promises complementarity constraints, but no row is one. They were lost in writing.');
  const rows = rowLimits.map((_, i) => whole(segments, segments.rows.get(i), `row ${i}`));
  const objectives = Array.from({ length: header.objectives }, (_, i) =>
    whole(segments, segments.objectives.get(i), `objective ${i}`),
  );
  const columnNames = chooseNames(
    col,
    variableLimits.map(({ name }) => name),
    nodes.map((_, j) => `x[${j + 1}]`),
  );
  const rowNames = chooseNames(
    row,
    [...rows, ...objectives].map(({ name }) => name),
    [...rows.map((_, i) => `c[${i + 1}]`), ...objectives.map((_, i) => `objective${i > 0 ? i + 1 : ''}`)],
    rows.length,
  );
  const variables = variableLimits.flatMap(({ lower, upper }, j) =>
    nodes[j] ? [{ name: columnNames[j], lower, upper, start: starts.get(j) ?? 0, integer: header.isInteger(j) }] : [],
  );
  const [first] = objectives;
  const objective = first && {
    name: rowNames[rows.length],
    sense: first.sense ?? 'min',
    body: expressionOf(segments, first),
  };
  return withSos1({ variables, objective, ...rowsAndPairs(segments, rows, rowNames) }, setsOf(segments));
}

type WholeBody = Body & { nonlinear: Expression };

function whole({ input }: Segments, body: Body | undefined, what: string): WholeBody {
  if (!body?.nonlinear) throw input.fault(`The file lacks the expression of ${what}. It may have been cut short.`);
  return body as WholeBody;
}

const misfit = ({ input }: Segments) =>
  input.fault(`The suffix ${SUFFIX.slack} does not fit the rows of this file. Remove its segment.`);

/** With `slack`, the row is that slack's equation, and this is what the slack stands for. */
function expressionOf(segments: Segments, { nonlinear, columns, weights }: WholeBody, slack?: number): Expression {
  if (slack !== undefined && weights[columns.indexOf(slack)] !== -1) throw misfit(segments);
  const terms = columns.map((j) => {
    const node = j === slack ? nonlinear : segments.nodes[j];
    if (!node) throw misfit(segments);
    return node;
  });
  return sum([nonlinear, ...terms], [1, ...weights.map((weight, k) => (columns[k] === slack ? 0 : weight))]);
}

function rowsAndPairs(segments: Segments, rows: readonly WholeBody[], names: readonly string[]) {
  const { nodes, rowLimits, variableLimits } = segments;
  const [slacks, swapped] = [segments.suffix('variable', SUFFIX.slack), segments.suffix('row', SUFFIX.swapped)];
  const equations = new Set(slacks.values());
  const constraints: Constraint[] = [];
  const pairs: Pair[] = [];
  let slacksMet = 0;
  function sideOf(slack: number, keepsBounds: boolean): Expression {
    const i = (slacks.get(slack) ?? 0) - 1;
    if (!rowLimits[i] || rowLimits[i].lower !== rowLimits[i].upper || !keepsBounds) throw misfit(segments);
    slacksMet++;
    return shifted(expressionOf(segments, rows[i], slack), -rowLimits[i].lower);
  }
  rowLimits.forEach(({ lower, upper, partner }, i) => {
    if (equations.has(i + 1)) return;
    const body = expressionOf(segments, rows[i]);
    if (!partner) return constraints.push({ name: names[i], body, lower, upper });
    const own = variableLimits[partner.index];
    const bounds = { lower: partner.lower ? own.lower : -Infinity, upper: partner.upper ? own.upper : Infinity };
    if (bounds.lower > bounds.upper)
      throw segments.input.fault(`The bounds of the variable that ${names[i]} complements cross.`);
    const side =
      nodes[partner.index] ?? sideOf(partner.index, bounds.lower === own.lower && bounds.upper === own.upper);
    const isSwapped = swapped.has(i) && bounds.lower === 0 && bounds.upper === Infinity;
    pairs.push({ name: names[i], G: isSwapped ? body : side, H: isSwapped ? side : body, ...bounds });
  });
  if (slacksMet !== slacks.size || slacks.size === nodes.length) throw misfit(segments);
  return { constraints, pairs };
}

/** Variables with the same positive `sosno` are an SOS1 set; a negative one means SOS2. */
function setsOf(segments: Segments): Sos1[] {
  const sets = new Map<number, number[]>();
  for (const [j, number] of segments.suffix('variable', 'sosno')) {
    const node = segments.nodes[j];
    if (number < 0) throw segments.input.unsupported('SOS2 sets (a negative sosno)', { start: 0, end: 0 });
    if (number === 0 || node?.op !== 'variable') continue;
    const members = sets.get(number) ?? [];
    members.push(node.index);
    sets.set(number, members);
  }
  return Array.from(sets.values(), (members) => ({ members }));
}
