import type * as Language from '../../../workers/queries/language.ts';
import { queriesOf } from '../workers/queries.ts';

export const language = queriesOf<typeof Language>('language');
