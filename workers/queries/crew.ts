import { serveSearch } from '../../src/library/serve-search.ts';
import type { QueryContext } from '../protocol.ts';

/** Helps the search of the worker that started this one. It ends only if it fails. */
export const serve = (_: QueryContext, port: MessagePort) =>
  serveSearch({
    send: (message) => port.postMessage(message),
    listen: (hear) => void (port.onmessage = ({ data }) => hear(data)),
    close: () => port.close(),
  });
