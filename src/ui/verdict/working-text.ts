import { verdictSentence, minimalitySentence } from '../../analysis/verdict/sentence.ts';
import { CLASSES, type BranchMinimality, type Verdict } from '../../analysis/verdict/verdict.ts';
import type { Working, WrittenBranch } from '../../analysis/verdict/working.ts';
import type { NamedPoint } from '../../formats/document.ts';
import type { Sense } from '../../model/problem.ts';
import { formatNumber } from '../../numerics/format.ts';
import { texName, texText } from '../components/tex-escape.ts';
import { evidenceFor, heldSides } from './class-story.ts';
import {
  column,
  display,
  linearForm,
  listed,
  math,
  notationOf,
  number,
  wordList,
  type Line,
  type Notation,
} from './notation.ts';

export interface Section {
  readonly title: string;
  readonly lines: readonly Line[];
}

export interface Subject {
  readonly x: NamedPoint;
  readonly verdict: Verdict;
  readonly working?: Working;
  readonly pairs: readonly string[];
  readonly sense?: Sense;
}

/** Up to this many variables the gradients stand as columns. */
const MOST_IN_A_COLUMN = 6;

function indexSets({ sets }: Verdict): Line[] {
  if (!sets) return [];
  const set = (symbol: string, meaning: string, names: readonly string[]): Line =>
    names.length > 0
      ? [`${meaning}: `, math(`${symbol} = \\{`), ...listed(names.map(texName)), math('\\}')]
      : [`${meaning}: `, math(`${symbol} = \\emptyset`)];
  const remark = (text: string, names: readonly string[]): Line[] =>
    names.length > 0 ? [[`${text}: `, ...listed(names.map(texName)), '.']] : [];
  return [
    set('I_{00}', 'Biactive', sets.biactive),
    set('I_{0+}', 'Only G is zero', sets.onlyG),
    set('I_{+0}', 'Only H is zero', sets.onlyH),
    ...remark('Active constraints', Object.keys(sets.constraints)),
    ...remark('Variables at a bound or fixed', Object.keys(sets.bounds)),
    ...remark('Pairs at their upper bound, read as (upper − G, −H)', sets.atUpper),
    ...remark('Bounds left out because a pair repeats them', sets.repeatedBounds),
  ];
}

function equation({ gradient, rows }: Working, notation: Notation, sense?: Sense): Line[] {
  const symbols = rows.map(notation.multiplier);
  const signed = symbols.filter((_, i) => rows[i].role === 'inequality');
  const terms = rows.map((row, i) => `${symbols[i]} ${column(row.gradient)}`);
  const components = gradient.map(
    (slope, j) =>
      `${number(slope)} = ${linearForm(
        rows.map((row) => row.gradient[j]),
        symbols,
      )}`,
  );
  const written =
    gradient.length <= MOST_IN_A_COLUMN
      ? [`\\nabla f = ${column(gradient)} = ${terms.join(' + ') || '0'}`]
      : components.filter((line) => line !== '0 = 0');
  return [
    ...(sense === 'max' ? [['Here ', math('f'), ' is minus the objective.']] : []),
    ...written.map((tex) => [math(tex)]),
    ...(signed.length > 0 ? [['with ', ...listed(signed.map((symbol) => `${symbol} \\ge 0`)), '.']] : []),
  ];
}

function branchProgram(
  { variables, gradient, rows }: Working,
  { zero, slope, direction }: WrittenBranch,
  notation: Notation,
): Line[] {
  const steps = variables.map(notation.step);
  const held = new Map<string, string>(Object.entries(zero));
  const constraints = rows.map(({ kind, name, role, gradient: row }) => {
    const level = role === 'equality' || (role === 'biactive' && held.get(name) === kind);
    return `${linearForm(row, steps)} ${level ? '=' : '\\ge'} 0`;
  });
  const program = [
    `\\min\\ & ${linearForm(gradient, steps)}`,
    ...[...constraints, '\\|d\\|_\\infty \\le 1'].map((row, i) => `${i ? '' : '\\text{s.t.}\\ '}& ${row}`),
  ];
  const value = slope === null ? ['no value that can be trusted'] : ['the value ', math(number(slope))];
  return [
    [
      ...(held.size > 0 ? ['The branch ', ...heldSides(zero, notation)] : ['The only branch']),
      ' has ',
      ...value,
      ...(direction ? [' at ', ...notation.direction(direction)] : []),
      ':',
    ],
    display(`\\begin{aligned}${program.join(' \\\\ ')}\\end{aligned}`),
  ];
}

function qualifications({ qualifications: found }: Verdict): Line[] {
  if (!found) return [];
  const { LICQ, MFCQ, ACQ, dependent, leastSingularValue: least } = found;
  const state = (holds: boolean | null) => (holds === null ? 'is undecided' : holds ? 'holds' : 'fails');
  const margin = least
    ? ` At length 1, the active gradients have the least singular value ${formatNumber(least, 3)}.`
    : '';
  const why = LICQ
    ? `, so multipliers are unique and B is the same as S.${margin}`
    : LICQ === null
      ? '.'
      : `: there is a linear dependence in the gradients of ${wordList(dependent)}.`;
  return [
    [`MPCC-LICQ ${state(LICQ)}${why}`],
    [
      `MPCC-MFCQ ${state(MFCQ)}${MFCQ === null ? '' : `, so the multipliers, if any, are ${MFCQ ? 'bounded' : 'unbounded'}`}.`,
    ],
    [
      ACQ
        ? 'MPCC-ACQ holds, so a local minimiser would have to be B-stationary.'
        : 'MPCC-ACQ is not established, so even a local minimiser may fail B.',
    ],
  ];
}

function curvatureLine({ zero, outcome, test, curvature, direction }: BranchMinimality, notation: Notation): Line {
  const where = Object.keys(zero).length > 0 ? ['Where ', ...heldSides(zero, notation), ', '] : ['On every branch, '];
  const along = direction ? [' along ', ...notation.direction(direction)] : [];
  const finding = {
    descent: direction ? [math('f'), ' falls at first order', ...along] : ['the LP gave no answer'],
    sharp: [math('f'), ' rises at first order in every direction'],
    convexity: [math('f'), ' is convex and the active rows are affine'],
    curvature:
      curvature === undefined
        ? ['no curvature was found']
        : ['the least curvature of the Lagrangian over the critical directions is ', math(number(curvature)), ...along],
  }[test];
  const conclusion = {
    'strict-minimiser': 'a strict minimum',
    minimiser: 'a minimum',
    'not-minimiser': 'no minimum',
    open: 'open',
  }[outcome];
  return [...where, ...finding, `: ${conclusion}.`];
}

function precision({ exact, tolerance, residuals = {} }: Verdict): Line[] {
  const sizes = Object.entries(residuals).map(([name, value]) => `r_{\\mathrm{${name}}} = ${number(value)}`);
  const lines: Line[] = tolerance
    ? [['A class holds if its residual is at most ', math(number(tolerance)), '. Found: ', ...listed(sizes), '.']]
    : [];
  if (!exact) return lines;
  const point = Object.entries(exact.point).map(([name, value]) => `${texName(name)} = ${value}`);
  return [...lines, [`Rechecked in rational arithmetic: ${exact.classes.join(', ')}, at `, ...listed(point), '.']];
}

/** The classification as one would write it by hand. */
export function workingSections({ x, verdict, working, pairs, sense }: Subject): Section[] {
  const notation = notationOf(verdict, Object.keys(x));
  const classes = CLASSES.flatMap((name) => {
    const [first, ...rest] = evidenceFor(name, verdict, notation, pairs);
    return [
      [verdict[name] === null ? `${name}. ` : `${name} ${verdict[name] ? 'holds' : 'fails'}. `, ...first],
      ...rest,
    ];
  });
  const sections: Section[] = [
    { title: 'Index sets', lines: indexSets(verdict) },
    {
      title: 'The stationarity equation',
      lines: working ? equation(working, notation, sense) : [['It is too large to write out.']],
    },
    { title: 'The classes', lines: classes },
    {
      title: 'The branch LPs',
      lines: working?.branches.flatMap((branch) => branchProgram(working, branch, notation)) ?? [],
    },
    { title: 'Constraint qualifications', lines: qualifications(verdict) },
    {
      title: 'Second order',
      lines: verdict.secondOrder?.branches.map((branch) => curvatureLine(branch, notation)) ?? [],
    },
    { title: 'Precision', lines: precision(verdict) },
  ];
  return sections.filter(({ lines }) => lines.length > 0);
}

const words = (text: string) => texText(text).slice('\\text{'.length, -1).replaceAll('−', '$-$');

const latexLine = (line: Line) =>
  line
    .map((part) => (typeof part === 'string' ? words(part) : part.block ? `\\[ ${part.tex} \\]` : `$${part.tex}$`))
    .join('');

/** A fragment for a document that loads amsmath. */
export function latexOf(subject: Subject): string {
  const { x, verdict, sense } = subject;
  const opening = [verdictSentence(verdict, { point: x, sense }), minimalitySentence(verdict, sense) ?? '']
    .join(' ')
    .trim();
  const sections = workingSections(subject).map(
    ({ title, lines }) => `\\paragraph{${title}.}\n${lines.map(latexLine).join('\n\n')}`,
  );
  return `% Needs \\usepackage{amsmath}.\n${[words(opening), ...sections].join('\n\n')}\n`;
}
