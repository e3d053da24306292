import type { QueryContext } from '../../../workers/protocol.ts';
import type { SourceFile } from '../../formats/source.ts';
import { onFreeWorker, onPool } from './pool.ts';

export interface Asking<Report = never> {
  /** Keep the same array for the same text: it is then sent to a worker only once. */
  readonly files: readonly SourceFile[];
  /** A cancelled call may still answer. One that does not end soon has its worker replaced, and rejects. */
  readonly signal?: AbortSignal;
  /** Like `signal`, for when somebody waits: a call on the pool then ends within a tenth of a second. */
  readonly stop?: AbortSignal;
  /** Long work goes to the pool, where calls wait their turn unless they are `urgent`. */
  readonly pool?: boolean | 'urgent';
  onReport?(progress: Report): void;
}

type Queries<Module> = {
  readonly [Name in keyof Module]: Module[Name] extends (
    context: QueryContext<infer Report>,
    ...args: infer Args
  ) => infer Answer
    ? (asking: Asking<Report>, ...args: Args) => Promise<Awaited<Answer>>
    : never;
};

/** The functions of workers/queries/`module`.ts, to be called from the page. They reject with a BiactiveError. */
export function queriesOf<Module>(module: string): Queries<Module> {
  const queryNamed =
    (name: string) =>
    ({ pool, ...asking }: Asking<unknown>, ...args: unknown[]) => {
      const call = { ...asking, module, name, args };
      return pool ? onPool(call, pool === 'urgent') : onFreeWorker(call);
    };
  const known: Record<string, unknown> = Object.create(null);
  return new Proxy(known, { get: (_, name: string) => (known[name] ??= queryNamed(name)) }) as Queries<Module>;
}
