import type * as Search from '../../../workers/queries/search.ts';
import { queriesOf } from '../workers/queries.ts';

export const searchQueries = queriesOf<typeof Search>('search');
