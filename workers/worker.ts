import { expose } from 'comlink';
import type { SourceFile } from '../src/formats/source.ts';
import { faultOf } from '../src/model/errors.ts';
import { problemIn } from './problems.ts';
import type { Progress, QueryContext, WorkerFace } from './protocol.ts';
import * as model from './queries/model.ts';
import * as plane from './queries/plane.ts';
import * as run from './queries/run.ts';

type Query = (context: QueryContext<unknown>, ...args: readonly unknown[]) => unknown;

const modules: Record<string, () => Promise<object>> = {
  ...import.meta.glob<object>(['./queries/*.ts', '!./queries/{model,plane,run}.ts', '!**/*.test.ts']),
  // Nearly every visit needs these, and a later import would wait for the page's busy thread.
  './queries/model.ts': async () => model,
  './queries/plane.ts': async () => plane,
  './queries/run.ts': async () => run,
};
const running = new Map<number, AbortController>();
let lastFiles: readonly SourceFile[] = [];

expose({
  async answer({ id, module, name, args, files = lastFiles }) {
    lastFiles = files;
    const controller = new AbortController();
    running.set(id, controller);
    const context: QueryContext<unknown> = {
      files,
      problem: () => problemIn(files),
      signal: controller.signal,
      report: (progress) => self.postMessage({ progressOf: id, progress } satisfies Progress),
    };
    try {
      const queries = (await modules[`./queries/${module}.ts`]()) as Record<string, Query>;
      return { value: await queries[name](context, ...args) };
    } catch (error) {
      return { fault: faultOf(error) };
    } finally {
      running.delete(id);
    }
  },
  cancel: (id) => running.get(id)?.abort(),
} satisfies WorkerFace);
