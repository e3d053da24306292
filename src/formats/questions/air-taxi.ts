import TinyQueue from 'tinyqueue';
import type { Problem } from '../../model/problem.ts';
import { laidOut } from '../../model/questions/air-taxi/layout.ts';
import { columnsOf, resourceFlowProblem } from '../../model/questions/air-taxi/model.ts';
import type { Arc, ResourceFlow } from '../../model/questions/air-taxi/network.ts';
import {
  lastStep,
  timeSpaceNetwork,
  USUAL_TERMS,
  type Hub,
  type Position,
  type Trip,
} from '../../model/questions/air-taxi/schedule.ts';
import { range } from '../../numerics/dense/matrix.ts';
import { plural } from '../../numerics/format.ts';
import type { Fields, Path } from './fields.ts';

const MOST = { size: 1e6, aircraft: 100, hubs: 30, steps: 1440, passengers: 10_000, variables: 200_000 };

type Rule = readonly [what: string, accepts: (value: number) => boolean];

const ANY: Rule = [`a number of size at most ${MOST.size}`, (value) => Math.abs(value) <= MOST.size];
const POSITIVE: Rule = [`a number above 0, and at most ${MOST.size}`, (value) => value > 0 && value <= MOST.size];
const from = (least: number): Rule => [
  `a number from ${least} to ${MOST.size}`,
  (value) => value >= least && value <= MOST.size,
];
const whole = (least: number, most = MOST.size): Rule => [
  `a whole number from ${least} to ${most}`,
  (value) => Number.isInteger(value) && value >= least && value <= most,
];

const optional = (fields: Fields, path: Path, rule: Rule, otherwise: number): number =>
  (fields.at(...path) ?? undefined) === undefined ? otherwise : fields.number(path, ...rule);

/** A `network` that is given arc by arc, or `hubs` and `trips` from which it is made. */
export function readResourceFlow(fields: Fields): Problem {
  const [hasNetwork, hasHubs] = ['network', 'hubs'].map((key) => fields.at(key) !== undefined);
  if (hasNetwork === hasHubs)
    throw fields.fault(hasHubs ? ['hubs'] : [], 'Air-taxi routing needs either "hubs" and "trips", or a "network".');
  const question = hasNetwork ? readNetwork(fields) : readSchedule(fields);
  const { all } = columnsOf(question);
  if (all <= MOST.variables) return resourceFlowProblem(question);
  const message = `With ${question.aircraft} aircraft on ${question.arcs.length} arcs the model has ${all} variables, and the most is ${MOST.variables}.`;
  throw fields.fault([hasNetwork ? 'network' : 'aircraft'], message);
}

function items(fields: Fields, path: Path, what: string, most: number): Path[] {
  const { length } = fields.list(path, what);
  if (length > most) throw fields.fault(path, `${path.join('.')} has ${length} entries, and the most is ${most}.`);
  return range(length).map((k) => [...path, k]);
}

function readSchedule(fields: Fields): ResourceFlow {
  const aircraft = fields.number(['aircraft'], ...whole(1, MOST.aircraft));
  const fleet = {
    aircraft,
    seats: optional(fields, ['seats'], whole(1), 3),
    battery: fields.number(['battery'], ...POSITIVE),
  };
  const term = (name: keyof typeof USUAL_TERMS, rule: Rule) => optional(fields, [name], rule, USUAL_TERMS[name]);
  const terms = {
    step: term('step', whole(1)),
    horizon: term('horizon', POSITIVE),
    speed: term('speed', from(1)),
    power: term('power', from(0)),
    recharge: term('recharge', from(0)),
    taxiSpeed: term('taxiSpeed', from(1)),
    detour: term('detour', from(1)),
    reach: term('reach', from(0)),
  };
  function position(path: Path): Position {
    if (fields.at(...path) === undefined)
      throw fields.fault(
        path.slice(0, -1),
        `${path[0]}[${Number(path[1]) + 1}] has no "${path[2]}". It must be a place in miles, as in [12, 30].`,
      );
    fields.vector(path, { is: 2, because: 'a place has two, in miles east and north' });
    return [fields.number([...path, 0], ...ANY), fields.number([...path, 1], ...ANY)];
  }

  const hubs: Hub[] = [];
  for (const path of items(fields, ['hubs'], 'a list such as [{"name": "A", "at": [0, 0]}]', MOST.hubs)) {
    const at = position([...path, 'at']);
    const given =
      fields.at(...path, 'name') ?? (hubs.length < 26 ? String.fromCharCode(65 + hubs.length) : hubs.length + 1);
    const name = typeof given === 'string' || typeof given === 'number' ? String(given).trim() : '';
    if (name === '' || name.length > 40)
      throw fields.fault([...path, 'name'], `The name of hub ${hubs.length + 1} must be text of 1 to 40 characters.`);
    if (hubs.some((hub) => hub.name === name)) throw fields.fault(path, `Two hubs are named ${JSON.stringify(name)}.`);
    const twin = hubs.find((hub) => String(hub.at) === String(at));
    if (twin) throw fields.fault([...path, 'at'], `The hubs ${twin.name} and ${name} are at the same place.`);
    hubs.push({ name, at, capacity: optional(fields, [...path, 'capacity'], whole(0), aircraft) });
  }
  if (hubs.length < 2)
    throw fields.fault(
      ['hubs'],
      `There must be two hubs to fly between, but there ${hubs.length === 1 ? 'is one' : 'are none'}.`,
    );

  const inTime: Rule = [
    `a number of minutes from 0 to the horizon, ${terms.horizon}`,
    (time) => time >= 0 && time <= terms.horizon,
  ];
  const trips = items(
    fields,
    ['trips'],
    'a list such as [{"from": [1, 2], "to": [40, 3], "time": 0}]',
    MOST.passengers,
  ).map((path): Trip => ({
    from: position([...path, 'from']),
    to: position([...path, 'to']),
    time: fields.number([...path, 'time'], ...inTime),
  }));
  const schedule = { ...terms, hubs, trips };
  const steps = lastStep(schedule);
  if (steps < 1 || steps > MOST.steps)
    throw fields.fault(
      [fields.at('horizon') === undefined ? 'step' : 'horizon'],
      `A horizon of ${terms.horizon} minutes has ${plural(steps, 'step')} of ${terms.step}, but it must have from 1 to ${MOST.steps}.`,
    );
  const question = timeSpaceNetwork(schedule, fleet, MOST.variables);
  if (question) return question;
  throw fields.fault(
    ['trips'],
    `The trips have over ${MOST.variables} choices of a flight. Use a longer "step" or a shorter "reach".`,
  );
}

const COLUMNS = ['from', 'to', 'passengers', 'energyUsed', 'capacity'] as const;
const NEEDED = COLUMNS.slice(0, 4);

function readNetwork(fields: Fields): ResourceFlow {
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

/** The nodes from the source to the sink, each after those that lead to it, and otherwise by number. */
function orderInTime(fields: Fields, rows: readonly { readonly from: number; readonly to: number }[]): number[] {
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
