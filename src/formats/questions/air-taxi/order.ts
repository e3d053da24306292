import TinyQueue from 'tinyqueue';
import type { Fields } from '../fields.ts';
import { MOST, whole } from './rules.ts';

/** The nodes from the source to the sink, each after those that lead to it, and otherwise by number. */
export function orderInTime(fields: Fields, rows: readonly { readonly from: number; readonly to: number }[]): number[] {
  const [source, sink] = ['source', 'sink'].map((name) => fields.number(['network', name], ...whole(0)));
  if (source === sink) throw fields.fault(['network', 'sink'], `The source and the sink are both node ${sink}.`);
  const refuse = (a: number, cause: string) =>
    fields.fault(['network', 'arcs', a], `Arc ${a + 1}, ${rows[a].from} → ${rows[a].to}, ${cause}.`);
  const links = new Map(
    rows.flatMap(({ from, to }) => [from, to]).map((id) => [id, { waits: 0, onward: new Array<number>() }]),
  );
  for (const [name, id] of Object.entries({ source, sink }))
    if (!links.has(id))
      throw fields.fault(['network', name], `The ${name} is node ${id}, but no arc touches that node.`);
  rows.forEach(({ from, to }, a) => {
    if (to === source) throw refuse(a, 'leads into the source');
    if (from === sink) throw refuse(a, 'leads out of the sink');
    links.get(from)?.onward.push(to);
    const head = links.get(to);
    if (head) head.waits++;
  });

  const rank = (id: number) => (id === source ? -1 : id === sink ? 2 * MOST.size : id);
  const ready = new TinyQueue(
    [...links].flatMap(([id, { waits }]) => (waits === 0 ? [id] : [])),
    (a, b) => rank(a) - rank(b),
  );
  const order = new Set<number>();
  for (let id = ready.pop(); id !== undefined; id = ready.pop()) {
    order.add(id);
    for (const to of links.get(id)?.onward ?? []) {
      const head = links.get(to);
      if (head && --head.waits === 0) ready.push(to);
    }
  }
  if (order.size === links.size) return [...order];

  // Each node that is left has an arc from another, so going back along those arcs ends in a cycle.
  const back = new Map(rows.flatMap(({ from, to }, a) => (order.has(from) ? [] : [[to, a] as const])));
  const seen = new Set<number>();
  let a = rows.findIndex(({ from }) => !order.has(from));
  for (; !seen.has(a); a = back.get(rows[a].from) ?? a) seen.add(a);
  const cycle = [...seen].slice([...seen].indexOf(a));
  throw refuse(
    cycle.find((b) => rows[b].from >= rows[b].to) ?? a,
    'closes a cycle, but every arc must lead forward in time',
  );
}
