import { defineMethod } from '../method.ts';

export const auto = defineMethod({
  id: 'auto',
  title: 'Automatic',
  summary: 'Finds a feasible piece, then descends until the point is certified B-stationary.',
  family: 'automatic',
  source: 'Biactive, after Scholtes 2001 and Nurkanović and Leyffer 2025',
  options: {
    explore: {
      type: 'switch',
      default: true,
      label: 'Look further',
      help: 'Try other pieces for a better point. Off, a feasible start is only descended from.',
    },
  },
  load: async () => (await import('./auto.ts')).runAuto,
});
