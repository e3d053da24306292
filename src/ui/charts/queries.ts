import type * as Listing from '../../../workers/queries/listing.ts';
import { queriesOf } from '../workers/queries.ts';

export const listingQueries = queriesOf<typeof Listing>('listing');
