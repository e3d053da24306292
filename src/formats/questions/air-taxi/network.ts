import { laidOut } from '../../../model/questions/air-taxi/layout.ts';
import type { Arc, ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { plural } from '../../../numerics/format.ts';
import type { Fields } from '../fields.ts';
import { orderInTime } from './order.ts';
import { ANY, items, MOST, optional, POSITIVE, whole } from './rules.ts';

const COLUMNS = ['from', 'to', 'passengers', 'energyUsed', 'capacity'] as const;
const NEEDED = COLUMNS.slice(0, 4);

export function readNetwork(fields: Fields): ResourceFlow {
  const key = (name: string) => ['network', name];
  // The fleet may stand beside the network, as it does beside hubs and trips.
  const fleetKey = (name: string) =>
    fields.at(...key(name)) === undefined && fields.at(name) !== undefined ? [name] : key(name);
  const paths = items(fields, key('arcs'), 'a list of rows such as [0, 1, 2, 35]', MOST.variables);
  const columns = fields.at(...key('columns')) === undefined ? NEEDED : fields.list(key('columns'), 'a list of names');
  const unclear = COLUMNS.find(
    (name) => columns.indexOf(name) !== columns.lastIndexOf(name) || (NEEDED.includes(name) && !columns.includes(name)),
  );
  if (unclear) throw fields.fault(key('columns'), `network.columns must name "${unclear}" once.`);
  const rows = paths.map((path) => {
    const { length } = fields.list(path, 'a row such as [0, 1, 2, 35]');
    if (length !== columns.length)
      throw fields.fault(
        path,
        `Arc ${Number(path[2]) + 1} has ${plural(length, 'entry', 'entries')}, but the columns are ${columns.join(', ')}.`,
      );
    const cell = (name: (typeof COLUMNS)[number]) => [...path, columns.indexOf(name)];
    return {
      from: fields.number(cell('from'), ...whole(0)),
      to: fields.number(cell('to'), ...whole(0)),
      passengers: fields.number(cell('passengers'), ...whole(0, MOST.passengers)),
      used: fields.number(cell('energyUsed'), ...ANY),
      capacity: optional(fields, cell('capacity'), whole(0), Infinity),
    };
  });
  const travelling = rows.reduce((count, row) => count + row.passengers, 0);
  if (travelling > MOST.passengers)
    throw fields.fault(key('arcs'), `The arcs have ${travelling} passengers, and the most is ${MOST.passengers}.`);

  const ids = orderInTime(fields, rows);
  const positions = new Map(ids.map((id, n) => [id, n]));
  const arcs = rows.map(({ from, to, passengers, used, capacity }): Arc => ({
    from: positions.get(from) ?? 0,
    to: positions.get(to) ?? 0,
    isFlight: passengers > 0 || used > 0,
    gain: 0 - used,
    capacity,
  }));
  return {
    class: 'resource flow',
    nodes: laidOut(ids, arcs),
    arcs,
    passengers: rows.flatMap(({ passengers }, a) => range(passengers).map(() => [a])),
    aircraft: optional(fields, fleetKey('aircraft'), whole(1, MOST.aircraft), 1),
    seats: optional(
      fields,
      fleetKey('seats'),
      whole(1),
      rows.reduce((most, row) => Math.max(most, row.passengers), 1),
    ),
    battery: fields.number(fleetKey('battery'), ...POSITIVE),
  };
}
