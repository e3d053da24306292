import { range } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import { sum, variable } from '../../expression.ts';
import type { Bounded, Constraint, Problem, Variable } from '../../problem.ts';
import { levelsAlong } from './battery.ts';
import { incidenceOf, type ResourceFlow, type Route } from './network.ts';

/** A route for each aircraft, and for each passenger a flight or, without one, the taxi. */
export interface Plan {
  readonly routes: readonly Route[];
  readonly seated: readonly (number | undefined)[];
}

/** Where the model keeps x[v,a], y[p,a], taxi[p] and level[v,n]. The binaries come first. */
export function columnsOf({ nodes, arcs, passengers, aircraft }: ResourceFlow) {
  const firstY = [aircraft * arcs.length];
  for (const flights of passengers) firstY.push(firstY[firstY.length - 1] + flights.length);
  const firstTaxi = firstY[passengers.length];
  const binaries = firstTaxi + passengers.length;
  return {
    x: (v: number, a: number) => v * arcs.length + a,
    y: (p: number, a: number) => firstY[p] + passengers[p].indexOf(a),
    taxi: (p: number) => firstTaxi + p,
    level: (v: number, n: number) => binaries + v * nodes.length + n,
    binaries,
    all: binaries + aircraft * nodes.length,
  };
}

export type Term = readonly [column: number, coefficient: number];

export interface Row extends Bounded {
  readonly terms: readonly Term[];
}

type NamedRow = Row & { readonly name: string };

/** (3.4) to (3.9). A passenger's path is known by its one flight, so their flow is a choice among flights and the taxi. */
export function flowRows(question: ResourceFlow): NamedRow[] {
  const { nodes, arcs, passengers, aircraft, seats } = question;
  const { into, outOf, waiting } = incidenceOf(question);
  const { x, y, taxi } = columnsOf(question);
  const fleet = range(aircraft);
  const each = (columns: number[], coefficient = 1) => columns.map((j) => [j, coefficient] as const);
  const balance = (v: number, n: number): NamedRow => ({
    name: `flow[${v + 1},${nodes[n].id}]`,
    terms: [
      ...each(outOf[n].map((a) => x(v, a))),
      ...each(
        into[n].map((a) => x(v, a)),
        -1,
      ),
    ],
    lower: n === 0 ? 1 : 0,
    upper: n === 0 ? 1 : 0,
  });
  const travel = (flights: readonly number[], p: number): NamedRow => ({
    name: `travel[${p + 1}]`,
    terms: each([...flights.map((a) => y(p, a)), taxi(p)]),
    lower: 1,
    upper: 1,
  });
  const seating = (a: number): NamedRow => ({
    name: `seating[${a + 1}]`,
    terms: [
      ...each(waiting[a].map((p) => y(p, a))),
      ...each(
        fleet.map((v) => x(v, a)),
        -seats,
      ),
    ],
    lower: -Infinity,
    upper: 0,
  });
  const parking = (a: number): NamedRow => ({
    name: `parking[${a + 1}]`,
    terms: each(fleet.map((v) => x(v, a))),
    lower: -Infinity,
    upper: arcs[a].capacity,
  });
  return [
    ...fleet.flatMap((v) => range(nodes.length - 1).map((n) => balance(v, n))),
    ...passengers.map(travel),
    ...range(arcs.length)
      .filter((a) => waiting[a].length > 0)
      .map(seating),
    ...range(arcs.length)
      .filter((a) => arcs[a].capacity < aircraft)
      .map(parking),
  ];
}

/** level at the head <= level at the tail + gain + (full + |gain|) (1 - x): the batteries without cuts. */
export function levelRows(question: ResourceFlow): NamedRow[] {
  const { x, level } = columnsOf(question);
  return range(question.aircraft).flatMap((v) =>
    question.arcs.map(({ from, to, gain }, a): NamedRow => {
      const slack = question.battery + Math.abs(gain);
      const terms = [
        [level(v, to), 1],
        [level(v, from), -1],
        [x(v, a), slack],
      ] as const;
      return { name: `charge[${v + 1},${a + 1}]`, terms, lower: -Infinity, upper: gain + slack };
    }),
  );
}

/** The level form as an LPCC. Its pairs only encode binaries: 0 <= x perp 1 - x >= 0. */
export function resourceFlowProblem(question: ResourceFlow): Problem {
  const { nodes, arcs, passengers, aircraft, battery } = question;
  const fleet = range(aircraft);
  const binaries = [
    ...fleet.flatMap((v) => arcs.map((_, a) => `x[${v + 1},${a + 1}]`)),
    ...passengers.flatMap((flights, p) => flights.map((a) => `y[${p + 1},${a + 1}]`)),
    ...passengers.map((_, p) => `taxi[${p + 1}]`),
  ];
  const levels = fleet.flatMap((v) => nodes.map(({ id }) => `level[${v + 1},${id}]`));
  const variables: Variable[] = [
    ...binaries.map((name) => ({ name, lower: -Infinity, upper: Infinity, start: 0, integer: false })),
    ...levels.map((name) => ({ name, lower: 0, upper: battery, start: 0, integer: false })),
  ];
  const unknowns = variables.map((_, j) => variable(j));
  const constraintOf = ({ terms, ...row }: NamedRow): Constraint => ({
    ...row,
    body: sum(
      terms.map(([j]) => unknowns[j]),
      terms.map(([, coefficient]) => coefficient),
    ),
  });
  const { taxi } = columnsOf(question);
  return {
    variables,
    objective: { name: 'by_taxi', sense: 'min', body: sum(passengers.map((_, p) => unknowns[taxi(p)])) },
    constraints: [...flowRows(question), ...levelRows(question)].map(constraintOf),
    pairs: binaries.map((name, j) => ({
      name: `binary_${name}`,
      lower: 0,
      upper: Infinity,
      G: unknowns[j],
      H: sum([unknowns[j]], [-1], 1),
    })),
    question,
  };
}

export function pointOf(question: ResourceFlow, { routes, seated }: Plan): Vector {
  const { x, y, taxi, level, all } = columnsOf(question);
  const point = new Float64Array(all);
  routes.forEach((route, v) => {
    const levels = levelsAlong(question, route);
    point[level(v, 0)] = levels[0];
    route.forEach((a, k) => {
      point[x(v, a)] = 1;
      point[level(v, question.arcs[a].to)] = Math.max(0, levels[k + 1]);
    });
  });
  seated.forEach((a, p) => (point[a === undefined ? taxi(p) : y(p, a)] = 1));
  return point;
}

/** The plan of a point whose binaries are near 0 or 1. A route ends where no arc leads on. */
export function planAt(question: ResourceFlow, point: ArrayLike<number>): Plan {
  const { x, y } = columnsOf(question);
  const { outOf } = incidenceOf(question);
  const routes = range(question.aircraft).map((v) => {
    const route: number[] = [];
    const onward = (n: number) => outOf[n].find((a) => point[x(v, a)] > 0.5);
    for (let a = onward(0); a !== undefined; a = onward(question.arcs[a].to)) route.push(a);
    return route;
  });
  return { routes, seated: question.passengers.map((flights, p) => flights.find((a) => point[y(p, a)] > 0.5)) };
}

export const byTaxi = ({ seated }: Plan): number => seated.filter((a) => a === undefined).length;
