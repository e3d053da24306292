import { matrixFrom, range, total, type Matrix } from '../../../numerics/dense/matrix.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Place } from '../../errors.ts';
import { sum, variable } from '../../expression.ts';
import type { Constraint, Problem, Variable } from '../../problem.ts';
import { mostServers, type Design, type Location } from './location.ts';

/** The variables are y[j] and c[j] for the leader's sites, then x[i,j] for every zone and site. */
function layoutOf({ leaderSites: { length: sites }, travel }: Location) {
  return { c: (k: number) => sites + k, x: (i: number, j: number) => 2 * sites + i * travel[0].length + j };
}

/** The linear part of the question. The users' equilibrium is left out: a queue's delay is no formula in its servers. */
export function locationProblem(question: Location, budgetPlace?: Place): Problem {
  const { leaderSites, demand, travel, fixedCost, serverCost, budget } = question;
  const at = layoutOf(question);
  const most = mostServers(question);
  const declare = (name: string, upper: number, integer: boolean): Variable => ({
    name,
    lower: 0,
    upper,
    start: 0,
    integer,
  });
  const [y, c] = [leaderSites.map((_, k) => variable(k)), leaderSites.map((_, k) => variable(at.c(k)))];
  const x = travel.map((row, i) => range(row.length).map((j) => variable(at.x(i, j))));
  const spent = sum([sum(y), sum(c)], [fixedCost, serverCost]);
  const constraints: Constraint[] = [
    { name: 'budget', body: spent, lower: -Infinity, upper: budget, place: budgetPlace },
    ...leaderSites.flatMap((j, k) => [
      { name: `staffed[${j + 1}]`, body: sum([c[k], y[k]], [1, -1]), lower: 0, upper: Infinity },
      { name: `opened[${j + 1}]`, body: sum([c[k], y[k]], [-1, most]), lower: 0, upper: Infinity },
    ]),
    ...x.map((row, i) => ({ name: `demand[${i + 1}]`, body: sum(row), lower: demand[i], upper: demand[i] })),
  ];
  return {
    variables: [
      ...leaderSites.map((j) => declare(`y[${j + 1}]`, 1, true)),
      ...leaderSites.map((j) => declare(`c[${j + 1}]`, most, true)),
      ...x.flatMap((row, i) => row.map((_, j) => declare(`x[${i + 1},${j + 1}]`, total(demand), false))),
    ],
    objective: { name: 'captured', sense: 'max', body: sum(x.flatMap((row) => leaderSites.map((j) => row[j]))) },
    constraints,
    pairs: [],
    question,
  };
}

export const pointOf = (design: Design, flows: Matrix): Vector =>
  Float64Array.from([...design.map(Math.sign), ...design, ...flows.flatMap((row) => [...row])]);

export const variableCount = (question: Location): number => layoutOf(question).x(question.travel.length, 0);

export function designAt(question: Location, x: ArrayLike<number>): { design: Design; flows: Matrix } {
  const at = layoutOf(question);
  return {
    design: question.leaderSites.map((_, k) => Math.round(x[at.c(k)])),
    flows: matrixFrom(question.travel.length, question.travel[0].length, (i, j) => x[at.x(i, j)]),
  };
}
