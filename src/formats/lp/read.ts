import type { Problem } from '../../model/problem.ts';
import { asBound, Draft, DraftRow, type Column } from '../draft.ts';
import { cited, plainFile } from '../reading.ts';
import type { SourceFile } from '../source.ts';
import { isInfinity, isLabel, readTerms, takeColumn } from './terms.ts';
import { Tokens, type Comparison, type Section } from './tokens.ts';

const LP_SOLVE = /^\s*(?:\/\*|\/\/|m(?:in|ax)\w*\s*:)/i;
const LEADING_BOUND = /[-+]?\s*(?:[\d.]+(?:e[-+]?\d+)?|inf(?:inity)?)\s*[<>=≤≥]/iy;
const DOUBLE_COLON = /[ \t]*::/y;
const SET_LABEL = /[ \t]*:\s*S\d[ \t]*::/iy;

/** Reads the LP format of CPLEX, which Gurobi, SCIP, HiGHS, GLPK and Pyomo write too. */
export function readLp(file: SourceFile): Problem {
  const token = new Tokens(plainFile(file));
  const draft = new Draft(token);
  token.next();
  if (LP_SOLVE.test(token.file.text))
    throw token.fault("This is lp_solve's LP format, not CPLEX's. Save the model as MPS.", token, 'unsupported');
  if (!['min', 'max'].includes(token.heading ?? '')) throw token.expected('Minimize or Maximize');
  for (let section = token.heading; section !== 'end'; section = token.heading) {
    if (!section)
      throw token.expected(token.kind === 'end' ? 'the line "End"' : '"+", "-" or a section such as Subject To');
    readSection(section, token, draft);
  }
  token.skipHeading();
  if (token.kind !== 'end') throw token.expected('nothing after "End"');
  return draft.problem();
}

function readSection(section: Exclude<Section, 'end'>, token: Tokens, draft: Draft): void {
  const heading = token.span;
  token.skipHeading();
  if (section === 'min' || section === 'max') {
    if (draft.objective || token.text.toLowerCase() === 'multi')
      throw token.unsupported('Multiple objectives', heading);
    draft.sense = section;
    draft.objective = new DraftRow(readLabel(token));
    if (token.inSection) readTerms(token, draft, draft.objective);
    return;
  }
  while (token.inSection) {
    if (section === 'rows') readRow(token, draft);
    else if (section === 'bounds') readBounds(token, draft);
    else if (section === 'integers') takeColumn(token, draft).integer = true;
    else if (section === 'binaries') makeBinary(takeColumn(token, draft));
    else if (section === 'sos') readSet(token, draft);
    else throw token.unsupported(section, heading);
  }
}

function makeBinary(column: Column): void {
  Object.assign(column, { integer: true, lower: Math.max(0, column.lower), upper: Math.min(1, column.upper) });
}

function readLabel(token: Tokens): string | undefined {
  if (!isLabel(token)) return undefined;
  const { text } = token;
  token.next();
  token.next();
  return text;
}

function readBound(token: Tokens): number {
  const sign = token.sign() || 1;
  if (!isInfinity(token)) return asBound(sign * Number(token.take('number', 'a number')));
  token.next();
  return sign * Infinity;
}

function readComparison(token: Tokens, what = '<=, >= or ='): Comparison {
  const { comparison } = token;
  if (!comparison) throw token.expected(what);
  token.next();
  return comparison;
}

const MIRRORED = { '<=': '>=', '>=': '<=', '=': '=' } as const;

/** `[bound comparison] middle [comparison bound]`, with at least one of the two. */
function readBounded(token: Tokens, draft: Draft, readMiddle: () => Column | DraftRow): void {
  LEADING_BOUND.lastIndex = token.start;
  const bounds: [Comparison, number][] = [];
  if (LEADING_BOUND.test(token.file.text)) {
    const bound = readBound(token);
    bounds.push([MIRRORED[readComparison(token)], bound]);
  }
  const middle = readMiddle();
  if (bounds.length === 0 || token.comparison) {
    if (bounds.some(([first]) => first === '=' || token.comparison !== MIRRORED[first]))
      throw token.fault('The two comparisons of a range must point the same way.');
    bounds.push([
      readComparison(token, middle instanceof DraftRow ? '"+", "-", <=, >= or =' : undefined),
      readBound(token),
    ]);
  }
  for (const [comparison, bound] of bounds) {
    if (comparison !== '<=') middle.lower = bound;
    if (comparison !== '>=') middle.upper = bound;
  }
  draft.requireAttainable(middle);
}

function readRow(token: Tokens, draft: Draft): void {
  const row = new DraftRow(readLabel(token));
  readBounded(token, draft, () => {
    if (!token.comparison) readTerms(token, draft, row);
    return row;
  });
  if (token.text.endsWith('->')) throw token.unsupported('Indicator constraints');
  if (token.kind !== 'end' && !token.startsLine && !isLabel(token))
    throw token.fault(
      `A constraint ends with one number, but ${cited(token.text)} follows it. Variables go on the left.`,
    );
  draft.addRow(row);
}

const FREE = /\s+free(?!\S)/iy;

function readBounds(token: Tokens, draft: Draft): void {
  if (!token.isBefore(FREE)) return readBounded(token, draft, () => takeColumn(token, draft));
  Object.assign(takeColumn(token, draft), { lower: -Infinity, upper: Infinity });
  token.next();
}

/** `name: S1:: x:1 y:2`. The weights only order the members, which does not matter to a set of type 1. */
function readSet(token: Tokens, draft: Draft): void {
  const name = token.isBefore(DOUBLE_COLON) ? undefined : readLabel(token);
  if (token.text.toUpperCase() === 'S2') throw token.unsupported('SOS2 sets');
  if (token.text.toUpperCase() !== 'S1' || !token.isBefore(DOUBLE_COLON)) throw token.expected('"S1::"');
  readLabel(token);
  token.next();
  const members: number[] = [];
  while (token.inSection && !token.isBefore(DOUBLE_COLON) && !token.isBefore(SET_LABEL)) {
    members.push(takeColumn(token, draft).index);
    if (!token.accept(':')) throw token.expected('":" and a weight');
    readBound(token);
  }
  draft.sets.push({ name, members });
}
