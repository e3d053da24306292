import type * as Model from '../../../workers/queries/model.ts';
import type * as Run from '../../../workers/queries/run.ts';
import { queriesOf } from './queries.ts';

export const modelQueries = queriesOf<typeof Model>('model');
export const runQueries = queriesOf<typeof Run>('run');
