import type { Problem } from '../../../model/problem.ts';
import { columnsOf, resourceFlowProblem } from '../../../model/questions/air-taxi/model.ts';
import type { Fields } from '../fields.ts';
import { readNetwork } from './network.ts';
import { MOST } from './rules.ts';
import { readSchedule } from './schedule.ts';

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
