import type * as AirTaxi from '../../../../workers/queries/air-taxi.ts';
import { useWorkbench } from '../../store/store.ts';
import { queriesOf } from '../../workers/queries.ts';
import { useQuery } from '../../workers/use-query.ts';

const airTaxi = queriesOf<typeof AirTaxi>('air-taxi');

/** The question as it was last read, and the run if that is about the same text: arcs are known by their positions. */
export function useNetwork() {
  const { value: question, files } = useQuery(
    airTaxi.network,
    useWorkbench(({ model }) => model?.files),
  );
  const run = useWorkbench((state) => (state.run?.files === files ? state.run : undefined));
  return { question, run };
}
