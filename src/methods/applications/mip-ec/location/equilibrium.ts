import { leastServers, serversAt, type Design, type Location } from '../../../../model/questions/location/location.ts';
import { cholesky } from '../../../../numerics/dense/factor.ts';
import { matrixFrom, range, total, vectorFrom, type Matrix } from '../../../../numerics/dense/matrix.ts';
import { Assignment, type Shift } from './assignment.ts';

export interface Equilibrium {
  readonly flows: Matrix;
  /** z: the arrivals at the leader's sites. */
  readonly captured: number;
  /** Whether no user can gain by a change, beyond rounding. If not, nothing may be concluded from it. */
  readonly settled: boolean;
}

const FRANK_WOLFE_STEPS = 5;
const MOST_ROUNDS = 200;

/** The users' reply to a design, whatever it costs: the minimum of (51). There is none if the servers are too few. */
export function equilibriumOf(question: Location, design: Design): Equilibrium | undefined {
  if (total(design) < leastServers(question)) return undefined;
  const users = new Assignment(question, serversAt(question, design));
  const zones = range(question.demand.length);
  const allToCheapest = () => zones.flatMap((zone) => users.improvements(zone));
  for (let k = 0; k < FRANK_WOLFE_STEPS; k++) users.move(allToCheapest());

  // Frank-Wolfe slows down, and its error would enter the pruning. Shifts find the flows in use; Newton sets them.
  let settled = false;
  for (let round = 0; round < MOST_ROUNDS && !settled; round++) {
    for (const zone of zones) for (const shift of users.improvements(zone)) users.move([shift]);
    for (let left = zones.length; left > 0 && users.move(newtonShifts(users));) left--;
    settled = allToCheapest().length === 0;
  }
  const captured = total(users.flows.flatMap((row) => question.leaderSites.map((j) => row[j])));
  return { flows: users.flows, captured, settled };
}

/** On the flows in use. Where zones can swap users and leave the arrivals alone, the step is long, and ends at a 0. */
function newtonShifts(users: Assignment): Shift[] {
  const free = users.flows.flatMap((row, zone) => {
    const from = row.indexOf(Math.max(...row));
    return users.sites.filter((to) => to !== from && row[to] > 0).map((to) => ({ zone, from, to }));
  });
  const hessian = matrixFrom(free.length, free.length, (e, f) => {
    const effect = (j: number) => users.slopes[j] * (Number(j === free[f].to) - Number(j === free[f].from));
    const entry = effect(free[e].to) - effect(free[e].from);
    return e === f ? entry * (1 + 1e-12) + 1e-100 : entry;
  });
  const descent = vectorFrom(free.length, (e) => users.excess(free[e].zone, free[e].from, free[e].to));
  const amounts = cholesky(hessian)?.(descent);
  return amounts ? free.map((arc, e) => ({ ...arc, amount: amounts[e] })) : [];
}
