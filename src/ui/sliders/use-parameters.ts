import type * as Parameters from '../../../workers/queries/parameters.ts';
import type { ScalarParameter } from '../../formats/ampl/sliders.ts';
import type { SourceFile } from '../../formats/source.ts';
import { useWorkbench } from '../store/store.ts';
import { queriesOf } from '../workers/queries.ts';
import { useQuery } from '../workers/use-query.ts';

export const parameterQueries = queriesOf<typeof Parameters>('parameters');

/** A larger model is not read again at the speed of a drag. */
const MOST_VARIABLES = 2000;
const NONE: readonly ScalarParameter[] = [];

/** The model's scalar parameters, and the files that their offsets are in. */
export function useParameters(): { parameters: readonly ScalarParameter[]; files?: readonly SourceFile[] } {
  const model = useWorkbench((state) => state.model);
  const mayHaveSome =
    model &&
    !model.question &&
    model.variables.length <= MOST_VARIABLES &&
    model.files.some(({ text }) => text.includes('param'));
  const { value = NONE, files } = useQuery(parameterQueries.list, mayHaveSome ? model.files : undefined);
  return mayHaveSome ? { parameters: value, files } : { parameters: NONE };
}
