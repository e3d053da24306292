import { parentPort } from 'node:worker_threads';
import { serveSearch } from '../library/serve-search.ts';
import { lineOn } from './crew.ts';

if (parentPort) await serveSearch(lineOn(parentPort, () => parentPort?.close()));
