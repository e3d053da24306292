import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import {
  lastStep,
  timeSpaceNetwork,
  USUAL_TERMS,
  type Hub,
  type Position,
  type Trip,
} from '../../../model/questions/air-taxi/schedule.ts';
import { plural } from '../../../numerics/format.ts';
import type { Fields, Path } from '../fields.ts';
import { ANY, from, items, MOST, optional, POSITIVE, whole, type Rule } from './rules.ts';

export function readSchedule(fields: Fields): ResourceFlow {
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
