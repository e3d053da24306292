import type { Row, Term } from '../../../model/questions/air-taxi/model.ts';
import { incidenceOf, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { StateNetwork } from './battery-states.ts';
import { branchOnCount, isWhole, mostFractional, type Decisions, type Formulation } from './formulation.ts';
import { programOf } from './relaxation.ts';

/**
 * The whole fleet as one integer flow through the battery states. It needs no cuts, the aircraft have no names to
 * permute, and its LP mixes only routes that can be flown. Columns: the moves, the counted arcs, the taxis, the seats.
 */
export function byStates(question: ResourceFlow, { states, moves }: StateNetwork, strengthen: boolean): Formulation {
  const { arcs, passengers, aircraft, seats } = question;
  const { waiting } = incidenceOf(question);
  const balances = range(states).map((): Term[] => []);
  const movesOn = arcs.map((): Term[] => []);
  moves.forEach(({ from, to, arc }, m) => {
    balances[from].push([m, 1]);
    balances[to].push([m, -1]);
    movesOn[arc].push([m, 1]);
  });
  const counted = range(arcs.length).filter((a) => waiting[a].length > 0 || arcs[a].capacity < aircraft);
  const countOf = new Map(counted.map((a, k) => [a, moves.length + k]));
  const firstTaxi = moves.length + counted.length;
  let columns = firstTaxi + passengers.length;

  const equation = (terms: Term[], value: number): Row => ({ terms, lower: value, upper: value });
  const atMostZero = (terms: Term[]): Row => ({ terms, lower: -Infinity, upper: 0 });
  const rows = balances.slice(0, -1).map((terms, state) => equation(terms, state === 0 ? aircraft : 0));
  const choices = passengers.map((_, p): Term[] => [[firstTaxi + p, 1]]);
  for (const [a, count] of countOf) {
    const aboard = waiting[a].map((): Term => [columns++, 1]);
    aboard.forEach((seat, k) => choices[waiting[a][k]].push(seat));
    rows.push(equation([...movesOn[a], [count, -1]], 0));
    if (strengthen) rows.push(...aboard.map((seat) => atMostZero([seat, [count, -1]])));
    if (!strengthen || aboard.length > seats)
      rows.push(atMostZero([...aboard, [count, -Math.min(seats, aboard.length)]]));
    if (arcs[a].capacity < aircraft) rows.push({ terms: [[count, 1]], lower: -Infinity, upper: arcs[a].capacity });
  }
  rows.push(...choices.map((terms) => equation(terms, 1)));

  function flowAt(point: Vector): Vector {
    const flow = new Float64Array(arcs.length);
    moves.forEach(({ arc }, m) => (flow[arc] += point[m]));
    return flow;
  }

  function routesAt(point: Vector): Route[] | undefined {
    if (!point.subarray(0, moves.length).every(isWhole)) return undefined;
    const left = point.map(Math.round);
    const onward = (state: number) => balances[state].find(([m, sign]) => sign > 0 && left[m] > 0)?.[0];
    return range(aircraft).map(() => {
      const route: number[] = [];
      for (let m = onward(0); m !== undefined; m = onward(moves[m].to)) {
        route.push(moves[m].arc);
        left[m]--;
      }
      return route;
    });
  }

  function childrenOf(parent: Decisions, point: Vector): Decisions[] {
    const valueOf = (j: number) => point[j];
    const count = mostFractional([...countOf.values()], valueOf);
    if (count !== undefined) return branchOnCount(question, parent, count, point[count], counted[count - moves.length]);
    const m = mostFractional(range(moves.length), valueOf) ?? 0;
    return branchOnCount(question, parent, m, point[m], moves[m].arc, ' at one battery level');
  }

  const cost = filled(columns, 0).fill(1, firstTaxi, firstTaxi + passengers.length);
  return {
    program: programOf(cost, filled(columns, 1).fill(aircraft, 0, firstTaxi), rows),
    flowAt,
    routesAt,
    childrenOf,
  };
}
