import { defineMethod } from '../method.ts';
import type { OptionSchema, OptionsOf } from '../options.ts';
import { TAU_OPTIONS } from '../relaxation/method.ts';
import { refuseIntegers } from '../shared/refusals.ts';

const OPTIONS = {
  relaxation: {
    type: 'choice',
    default: 'reg',
    choices: ['reg', 'linf', 'l1'],
    label: 'Phase I relaxation',
    help: "Scholtes' regularisation, or a penalty on the largest or the sum of the products.",
  },
  useStart: {
    type: 'switch',
    default: false,
    label: 'Skip Phase I if feasible',
    help: 'Begins Phase II at the start when that is feasible.',
  },
  ...TAU_OPTIONS,
  phaseOneRadius: {
    type: 'number',
    default: 0.1,
    min: 1e-7,
    max: 1e3,
    label: 'Phase I radius',
    help: 'How far from a relaxed solution an LPEC looks for a piece.',
  },
  radius: {
    type: 'number',
    default: 1e-3,
    min: 1e-6,
    max: 1e3,
    label: 'Phase II radius',
    help: 'The trust region is reset to this at every new point.',
  },
  lpec: {
    type: 'choice',
    default: 'full',
    choices: ['full', 'reduced'],
    label: 'LPEC',
    help: "The reduced LPEC keeps only active rows and never leaves a strict pair's side.",
  },
  lpecSolver: {
    type: 'choice',
    default: 'milp',
    choices: ['milp', 'reg', 'linf'],
    label: 'LPEC solver',
    help: 'A MILP, or a relaxation, which solves the LPEC only locally.',
  },
  early: {
    type: 'switch',
    default: true,
    label: 'End MILPs early',
    help: 'Takes the first feasible step in Phase I, and the first steep enough in Phase II.',
  },
  partition: {
    type: 'choice',
    default: 'binaries',
    choices: ['binaries', 'gradient'],
    label: 'Next piece',
    help: "Read from the MILP's binaries, or from x + d with ties broken by the gradient.",
  },
  tolerance: {
    type: 'number',
    default: 1e-7,
    min: 1e-12,
    max: 1e-2,
    label: 'Tolerance',
    help: 'A slope above minus this, relative to the gradient, is no descent.',
  },
  iterations: {
    type: 'integer',
    default: 25,
    min: 1,
    max: 100_000,
    label: 'Most iterations',
    help: 'How many better points Phase II may accept.',
  },
} as const satisfies OptionSchema;

export type MpecoptOptions = OptionsOf<typeof OPTIONS>;

export const mpecopt = defineMethod({
  id: 'mpecopt',
  title: 'MPECopt',
  summary: 'Finds a piece by relaxation, then moves between pieces until an LPEC shows that no descent is left.',
  family: 'local',
  source: 'Nurkanović and Leyffer 2025',
  options: OPTIONS,
  refusal: refuseIntegers,
  load: async () => (await import('./mpecopt.ts')).runMpecopt,
});
