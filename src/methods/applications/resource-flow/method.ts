import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

const OPTIONS = {
  mode: {
    type: 'choice',
    default: 'exact',
    choices: ['exact', 'heuristic', 'cuts', 'states', 'levels'],
    label: 'Mode',
    help: 'The exact search that suits the instance; the labelling alone, which proves nothing; lazy battery cuts; a flow through nodes that are split by the battery; or one MILP with a level for each aircraft and node.',
  },
  labelling: {
    type: 'switch',
    default: true,
    label: 'Start by labelling',
    help: 'Give an exact search its first plan by routing one aircraft at a time.',
  },
  repair: {
    type: 'switch',
    default: true,
    label: 'Repair',
    help: 'Relabel the stretches of a route on which its battery runs out, and label along fractional solutions.',
  },
  strengthen: {
    type: 'switch',
    default: true,
    label: 'Strengthen',
    help: 'Add rows that the thesis does not have: an aircraft for each single passenger, and with lazy cuts, at most one battery used between any two times.',
  },
  nodeLimit: {
    type: 'integer',
    default: 1_000_000,
    min: 1,
    max: 1_000_000_000,
    label: 'Node limit',
    help: 'The most nodes that an exact search solves.',
  },
} as const;

export type ResourceFlowOptions = OptionsOf<typeof OPTIONS>;

export const resourceFlow = defineMethod({
  id: 'resource-flow',
  title: 'Air-taxi routing',
  summary: 'Routes electric aircraft through a time-space network, by labelling, repair and lazy battery cuts.',
  family: 'application',
  source: 'Xia 2019',
  options: OPTIONS,
  refusal: ({ question }) =>
    question?.class === 'resource flow' ? undefined : 'It is for a question of the class "resource flow".',
  load: async () => (await import('./resource-flow.ts')).runResourceFlow,
});
