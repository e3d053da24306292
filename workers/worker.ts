import { expose } from 'comlink';
import type { SourceFile } from '../src/formats/source.ts';
import { faultOf } from '../src/model/errors.ts';
import { problemIn } from './problems.ts';
import type { Progress, QueryContext, WorkerFace } from './protocol.ts';

type Query = (context: QueryContext<unknown>, ...args: readonly unknown[]) => unknown;

const modules = import.meta.glob<Record<string, Query>>(['./queries/*.ts', '!**/*.test.ts']);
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
      const queries = await modules[`./queries/${module}.ts`]();
      return { value: await queries[name](context, ...args) };
    } catch (error) {
      return { fault: faultOf(error) };
    } finally {
      running.delete(id);
    }
  },
  cancel: (id) => running.get(id)?.abort(),
} satisfies WorkerFace);
