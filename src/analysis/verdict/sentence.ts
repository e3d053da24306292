import type { NamedPoint } from '../../formats/document.ts';
import type { Sense } from '../../model/problem.ts';
import { formatNumber } from '../../numerics/format.ts';
import type { Classes, Minimality, Verdict } from './verdict.ts';

export interface Subject {
  /** Every variable, in the model's order. */
  readonly point?: NamedPoint;
  readonly sense?: Sense;
}

/** More coordinates than this are not read at a glance. */
const MOST_COORDINATES = 4;

const shown = (value: number) => formatNumber(Math.abs(value) < 1e-12 ? 0 : value, 4).replace(/^-/, '−');

const tuple = (values: readonly number[]) => `(${values.map(shown).join(', ')})`;

/** The strongest classes that one vector of multipliers proves, as an adjective: `M-stationary`. */
function strongestClass({ S, M, A, C, W }: Classes): string | undefined {
  if (S) return 'strongly stationary';
  if (M) return 'M-stationary';
  if (A || C) return A && C ? 'A- and C-stationary' : A ? 'A-stationary' : 'C-stationary';
  return W ? 'weakly stationary' : undefined;
}

function descentClause({ descent }: Verdict, names: readonly string[] | undefined, sense?: Sense): string {
  if (!descent) return '';
  const change = `: the objective ${sense === 'max' ? 'rises' : sense === 'min' ? 'falls' : 'improves'}`;
  const moves = new Map(Object.entries(descent.direction).filter(([, value]) => Math.abs(value) >= 1e-12));
  if (names) return `${change} along ${tuple(names.map((name) => moves.get(name) ?? 0))}`;
  if (moves.size > MOST_COORDINATES) return `${change} along a direction that moves ${moves.size} variables`;
  const [[name, value]] = moves;
  if (moves.size === 1) return `${change} as ${name} ${value > 0 ? 'grows' : 'shrinks'}`;
  return `${change} along ${tuple([...moves.values()])} in (${[...moves.keys()].join(', ')})`;
}

/** The verdict in words. It has "is B-stationary" or "is not B-stationary" whenever that is decided. */
export function verdictSentence(verdict: Verdict, { point, sense }: Subject = {}): string {
  const { feasible, reason, S, B, W } = verdict;
  const count = point ? Object.keys(point).length : 0;
  const small = count > 0 && count <= MOST_COORDINATES ? point : undefined;
  const subject = small ? tuple(Object.values(small)) : 'The point';
  const because = reason ? `: ${reason.message}` : '';
  const strongest = strongestClass(verdict);

  if (!feasible) return `${subject} is infeasible${because}. So it is not B-stationary.`;
  if (reason?.kind === 'undefined') return `${subject} is feasible, but stationarity is undefined${because}.`;
  if (B && S && verdict.sets?.biactive.length === 0)
    return `${subject} is B-stationary. No pair is biactive, so every kind of stationarity is the same here.`;
  if (B && S) return `${subject} is B-stationary, and strongly so: one set of multipliers serves every branch.`;
  if (B && S === false)
    return `${subject} is B-stationary, but not strongly stationary: the branches need different multipliers.`;
  if (B) return `${subject} is B-stationary: no branch has a direction of descent.`;
  if (B === null) return `${subject} is ${strongest ?? 'feasible'}. B-stationarity is undecided${because}.`;
  const descent = descentClause(verdict, small && Object.keys(small), sense);
  if (strongest) return `${subject} is ${strongest}. It is not B-stationary${descent}.`;
  return `${subject} is not B-stationary${W === false ? ', nor even weakly stationary' : ''}${descent}.`;
}

const MINIMALITY: Readonly<Record<Minimality, string>> = {
  'strict-minimiser': 'It is a strict local minimiser',
  minimiser: 'It is a local minimiser',
  'not-minimiser': 'It is not a local minimiser',
  open: 'Whether it is a local minimiser is open',
};

/** What the second-order test found, in the model's own sense. */
export function minimalitySentence({ secondOrder, B }: Verdict, sense?: Sense): string | undefined {
  if (!secondOrder) return undefined;
  const { outcome } = secondOrder;
  const finding = sense === 'max' ? MINIMALITY[outcome].replace('minimiser', 'maximiser') : MINIMALITY[outcome];
  if (outcome === 'not-minimiser' && B) return `${finding}: the objective improves at second order.`;
  if (outcome !== 'open') return `${finding}.`;
  return `${finding}: ${B ? 'second derivatives do not decide it' : 'no feasible path need follow that direction'}.`;
}
