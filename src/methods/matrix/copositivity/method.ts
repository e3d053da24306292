import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

const options = {
  procedure: {
    type: 'choice',
    default: 'hybrid',
    choices: ['hybrid', 'signs', 'rays', 'enumerative', 'lemke', 'mip'],
    label: 'Procedure',
    help: "The whole ladder, or one rung: signs and LPs (Step 0), Lemke's rays (Step 1), the tree (Procedure 1), Lemke on the KKT conditions (Procedure 2), or the MIPs (Procedure 3).",
  },
  everyStep: {
    type: 'switch',
    default: false,
    label: 'Run every step',
    help: 'The hybrid runs each test afresh, even after the answer is known, to show what it can tell alone.',
  },
  shortcuts: {
    type: 'choice',
    default: 'late',
    choices: ['late', 'first', 'off'],
    label: 'Shortcuts',
    help: 'When the hybrid tries two tests that are not in the paper: semidefiniteness, and a tabu search for a negative face. First also tries every convex face before the MIP.',
  },
  shift: {
    type: 'number',
    default: 0.1,
    min: 0,
    max: 1,
    label: 'Shift β',
    help: 'The hybrid also looks for rays of M + βH, for a strictly copositive H. 0 turns that off.',
  },
  nodes: {
    type: 'integer',
    default: 1e9,
    min: 1,
    max: 1e9,
    label: 'Nodes',
    help: 'The most nodes of the tree or of a MIP.',
  },
} as const;

export type CopositivityOptions = OptionsOf<typeof options>;

export const copositivity = defineMethod({
  id: 'copositivity',
  title: 'Copositivity by LCPs',
  summary: "A ladder of tests, from signs through Lemke's method to a MIP, each striking out possible answers.",
  family: 'matrix',
  source: 'Brás, Eichfelder and Júdice 2016',
  options,
  refusal: ({ question }) =>
    question?.class === 'copositivity' ? undefined : 'It is for the question whether a matrix is copositive.',
  needsHighs: ({ variables }) => variables.length > 10,
  load: async () => (await import('./copositivity.ts')).runCopositivity,
});
