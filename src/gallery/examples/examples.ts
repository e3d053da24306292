import { AIR_TAXI } from './air-taxi.ts';
import { APPLICATIONS } from './applications.ts';
import type { Example } from './example.ts';
import { GLOBAL_RUNS } from './global-runs.ts';
import { LOCAL_RUNS } from './local-runs.ts';
import { LOCATION_EXAMPLES } from './location.ts';
import { POINTS } from './points.ts';
import { QUESTIONS } from './questions.ts';
import { RELAXED_RUNS } from './relaxed-runs.ts';
import { SEARCH_RUNS } from './search-runs.ts';

export const SHELVES: readonly { readonly title: string; readonly examples: readonly Example[] }[] = [
  { title: 'Kinds of stationary point', examples: POINTS },
  { title: 'Along the pieces', examples: LOCAL_RUNS },
  { title: 'Relaxations and penalties', examples: RELAXED_RUNS },
  { title: 'Global search', examples: [...GLOBAL_RUNS, ...SEARCH_RUNS] },
  { title: 'Applications', examples: APPLICATIONS },
  { title: 'Integer leaders and networks', examples: [...LOCATION_EXAMPLES, ...AIR_TAXI] },
  { title: 'Matrix questions', examples: QUESTIONS },
];

export const EXAMPLES: readonly Example[] = SHELVES.flatMap(({ examples }) => examples);
