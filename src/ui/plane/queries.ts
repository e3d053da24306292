import type * as Plane from '../../../workers/queries/plane.ts';
import { queriesOf } from '../workers/queries.ts';

export const planeQueries = queriesOf<typeof Plane>('plane');
