import { minimalitySentence, verdictSentence } from '../../analysis/verdict/sentence.ts';
import type { Decision, MultiplierClass, Verdict } from '../../analysis/verdict/verdict.ts';
import type { NamedPoint } from '../../formats/document.ts';
import type { Property } from '../../formats/lesson.ts';
import type { Findings } from '../../analysis/questions/findings.ts';
import type { Status } from '../../analysis/judge.ts';
import { formatNumber } from '../../numerics/format.ts';

/** What the workbench has found: about a point and, if that is a run's last, about the model. */
export interface Facts extends Findings {
  readonly x: NamedPoint | null;
  readonly objective: number | null;
  readonly verdict: Verdict | null;
  readonly status?: Status;
}

interface Meaning {
  /** Completes "It should be …". */
  readonly name: string;
  decide(facts: Facts): Decision | undefined;
  /** The evidence for the decision, whichever way it went. */
  why(facts: Facts): string | undefined;
}

export const shown = (value: number): string => formatNumber(Math.abs(value) < 1e-9 ? 0 : value, 4).replace(/^-/, '−');

const sentence = ({ verdict, x }: Facts) => (verdict && x ? verdictSentence(verdict, { point: x }) : undefined);

const MOST_PAIRS = 4;

function multiplierClass(letter: MultiplierClass, rule: string): Meaning {
  function why(facts: Facts): string | undefined {
    const { witnesses, sets, qualifications } = facts.verdict ?? {};
    const witness = witnesses?.[letter] ?? witnesses?.W;
    const pairs = sets?.biactive ?? [];
    if (!witness || pairs.length === 0 || pairs.length > MOST_PAIRS) return sentence(facts);
    const [nu, xi] = [witness.G, witness.H].map((side) => new Map(Object.entries(side)));
    const values = pairs.map((pair) => `(${shown(nu.get(pair) ?? 0)}, ${shown(xi.get(pair) ?? 0)}) at ${pair}`);
    const found = `${qualifications?.LICQ ? 'The multipliers are' : 'One choice of multipliers is'} (ν,\u00a0ξ) = ${values.join(', ')}`;
    const noOther =
      !qualifications?.LICQ && facts.verdict?.[letter] === false ? ' No other choice has that either.' : '';
    return `${found}, and ${letter} asks for ${rule}.${noOther}`;
  }
  return { name: `${letter}-stationary`, decide: ({ verdict }) => verdict?.[letter], why };
}

function dependence({ verdict }: Facts): string | undefined {
  const { LICQ, dependent = [] } = verdict?.qualifications ?? {};
  if (LICQ) return 'The active gradients are linearly independent.';
  return dependent.length > 0 ? `The gradients of ${dependent.join(', ')} are linearly dependent.` : undefined;
}

function pairStates({ verdict }: Facts): string | undefined {
  const pairs = verdict?.sets?.biactive;
  return pairs && (pairs.length > 0 ? `Both sides of ${pairs[0]} are zero.` : 'No pair has both its sides at zero.');
}

function isMinimiser({ verdict }: Facts): Decision {
  const outcome = verdict?.secondOrder?.outcome ?? 'open';
  return outcome === 'open' ? null : outcome !== 'not-minimiser';
}

function isInfeasible({ status, verdict }: Facts): Decision {
  if (status === 'infeasible') return true;
  return verdict?.feasible ? false : null;
}

const copositivity = (name: string, ...answers: Facts['answer'][]): Meaning => ({
  name,
  decide: ({ answer = 'undecided' }) => (answer === 'undecided' ? null : answers.includes(answer)),
  why: ({ evidence }) => evidence?.sentence,
});

export const MEANINGS: Readonly<Record<Property, Meaning>> = {
  feasible: {
    name: 'feasible',
    decide: ({ verdict }) => verdict?.feasible,
    why: ({ verdict }) => (verdict?.reason?.kind === 'infeasible' ? `Here ${verdict.reason.message}.` : undefined),
  },
  biactive: {
    name: 'biactive in some pair',
    decide: ({ verdict }) => verdict?.sets && verdict.sets.biactive.length > 0,
    why: pairStates,
  },
  W: { name: 'W-stationary', decide: ({ verdict }) => verdict?.W, why: sentence },
  A: multiplierClass('A', 'ν ≥ 0 or ξ ≥ 0'),
  C: multiplierClass('C', 'νξ ≥ 0'),
  M: multiplierClass('M', 'both to be positive, or one to be zero'),
  B: { name: 'B-stationary', decide: ({ verdict }) => verdict?.B, why: sentence },
  S: multiplierClass('S', 'ν ≥ 0 and ξ ≥ 0'),
  LICQ: { name: 'a point where LICQ holds', decide: ({ verdict }) => verdict?.qualifications?.LICQ, why: dependence },
  MFCQ: { name: 'a point where MFCQ holds', decide: ({ verdict }) => verdict?.qualifications?.MFCQ, why: dependence },
  minimiser: {
    name: 'a local optimum',
    decide: isMinimiser,
    why: (facts) => (facts.verdict?.B ? minimalitySentence(facts.verdict) : sentence(facts)),
  },
  optimal: {
    name: 'proved globally optimal',
    decide: ({ status }) => status === 'optimal',
    why: ({ status }) => status && `The run's status is "${status}".`,
  },
  infeasible: {
    name: 'an infeasible problem',
    decide: isInfeasible,
    why: ({ evidence, verdict }) => evidence?.sentence ?? (verdict?.feasible ? 'This point is feasible.' : undefined),
  },
  copositive: copositivity('copositive', 'copositive', 'strictly-copositive'),
  'strictly-copositive': copositivity('strictly copositive', 'strictly-copositive'),
};
