import { describe, expect, it } from 'vitest';
import { loadEngines } from '../engines/linear/load.ts';
import { SearchHelper } from '../methods/branching/crew/helper.ts';
import { finish } from '../numerics/clock.ts';
import { problemOf } from '../testing/models.ts';
import { runMethod } from '../testing/run.ts';
import { serveSearch } from './serve-search.ts';

/** Each pair doubles the tree, and a slack row keeps the pairs in one block. The optimum is 3 for each pair. */
const corners = (pairs) =>
  problemOf(`set I := 1..${pairs}; var x {I}; var y {I};
    minimize f: sum {i in I} (if i mod 2 = 0 then x[i] + 1.1*y[i] else 1.1*x[i] + y[i]);
    a {i in I}: 2*x[i] + y[i] >= 3; b {i in I}: x[i] + 2*y[i] >= 3; all: sum {i in I} x[i] <= 1000;
    p {i in I}: 0 <= x[i] complements y[i] >= 0;`);

const engines = await loadEngines({ highs: false });

/** Two helpers that answer at once. `onJob` stands in for the work. */
function crewOf(onJob) {
  const seen = { jobs: 0, open: 0 };
  function start() {
    let helper, hear, lost;
    seen.open++;
    function send(message) {
      const order = structuredClone(message);
      if (order.kind === 'model')
        helper = new SearchHelper(order.problem, engines, (reply) => hear(structuredClone(reply)));
      else if (order.kind === 'incumbent') helper.learn(order.x);
      else onJob({ order, helper, lost, number: seen.jobs++ });
    }
    return { send, listen: (...both) => ([hear, lost] = both), close: () => seen.open-- };
  }
  return { size: 2, delay: 0, start, seen };
}

describe('a search with helpers', () => {
  it.each([
    ['finish their jobs', ({ order, helper }) => finish(helper.work({ ...order, seconds: 60 }))],
    [
      'hand most of them back',
      ({ order, helper, number }) => finish(helper.work({ ...order, seconds: (number % 3) * 1e-4 })),
    ],
    ['fail', ({ lost }) => lost()],
  ])('proves the optimum and shows no false bound if they %s', async (_, onJob) => {
    const crew = crewOf(onJob);
    const { status, objective, steps } = await runMethod(corners(9), 'global', {}, { crew });
    expect([status, objective]).toEqual(['optimal', expect.closeTo(27, 6)]);
    expect(Math.max(...steps.flatMap(({ bounds }) => bounds?.bound ?? []))).toBeLessThan(27 + 1e-6);
    expect([crew.seen.jobs > 1, crew.seen.open]).toEqual([true, 0]);
  });

  it('proves nothing past the nodes that never come back', async () => {
    const lent = [];
    const crew = crewOf(({ order }) => lent.push(...order.nodes.map(({ bound }) => bound)));
    const { stop, bound } = await runMethod(corners(9), 'global', { nodes: 60 }, { crew, timeLimit: 1 });
    expect([stop === 'converged', bound]).toEqual([false, Math.min(bound, ...lent)]);
    expect(lent.length).toBeGreaterThan(0);
  });

  it('takes no help while it writes a certificate', async () => {
    const crew = crewOf(() => {});
    const { certificate } = await runMethod(corners(6), 'global', {}, { crew, certificate: true });
    expect([certificate.claim, crew.seen.jobs]).toEqual(['optimal', 0]);
  });

  it('is served over a message channel', async () => {
    const [{ port1, port2 }, stop] = [new MessageChannel(), new AbortController()];
    const reports = [];
    const lineOn = (port) => ({
      send: (message) => port.postMessage(message),
      listen(hear) {
        port.onmessage = ({ data }) => {
          hear(data);
          if (data.kind === 'report' && reports.push(data)) stop.abort();
        };
      },
      close: () => port.close(),
    });
    void serveSearch(lineOn(port2));
    const crew = { size: 1, delay: 0, start: () => lineOn(port1) };
    const { stop: why, bound } = await runMethod(corners(40), 'global', {}, { crew, signal: stop.signal });
    expect([why, bound < 120, reports[0].counts.lps > 0]).toEqual(['cancelled', true, true]);
  });
});
