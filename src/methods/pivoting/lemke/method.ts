import { lcpOf } from '../../../model/questions/recognise-lcp.ts';
import { defineMethod } from '../../method.ts';
import { wholeOption, type OptionSchema, type OptionsOf } from '../../options.ts';

const options = {
  basis: {
    type: 'choice',
    default: 'trivial',
    choices: ['trivial', 'start', 'each'],
    label: 'First basis',
    help: 'That of z = 0, that of the z which are positive at the start, or z = 0 and then each single z in turn.',
  },
  covering: {
    type: 'choice',
    default: 'ones',
    choices: ['ones', 'random'],
    label: 'Covering vector',
    help: 'The coefficients of the artificial variable in the first tableau. Another vector gives another path.',
  },
  seed: { type: 'integer', default: 1, min: 0, max: 1e9, label: 'Seed', help: 'For a random covering vector.' },
  pivots: wholeOption(1e6, 1, 1e9, 'Pivot limit', 'The most pivots on one path.'),
} as const satisfies OptionSchema;

export type LemkeOptions = OptionsOf<typeof options>;

export const NOT_AN_LCP = 'It is for a linear complementarity problem, 0 ≤ z ⊥ Mz + q ≥ 0.';

export const lemkeMethod = defineMethod({
  id: 'lemke',
  title: "Lemke's method",
  summary: 'Follows a path of almost complementary bases of an LCP, to a solution or a ray.',
  family: 'local',
  source: 'Lemke 1965',
  options,
  refusal: (problem) => (lcpOf(problem) ? undefined : NOT_AN_LCP),
  load: async () => (await import('./run.ts')).run,
});
