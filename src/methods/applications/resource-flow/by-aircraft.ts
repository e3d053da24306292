import { columnsOf, flowRows, planAt, type Row } from '../../../model/questions/air-taxi/model.ts';
import { arcName, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import { windowCutOf } from './cuts.ts';
import { branchOnCount, isWhole, mostFractional, type Decisions, type Formulation } from './formulation.ts';
import { programOf } from './relaxation.ts';

/** The fewest passengers by taxi, over the model's first `columns` variables, with its binaries in [0, 1]. */
export function modelProgram(question: ResourceFlow, rows: readonly Row[], columns: number): LinearProgram {
  const { taxi, binaries } = columnsOf(question);
  return programOf(
    filled(columns, 0).fill(1, taxi(0), binaries),
    filled(columns, 1).fill(question.battery, binaries),
    rows,
  );
}

/** The thesis's MILP: a unit flow for each aircraft, and no batteries until a cut brings them in. */
export function byAircraft(question: ResourceFlow, strengthen: boolean): Formulation {
  const { arcs, passengers, aircraft } = question;
  const { x, y, binaries } = columnsOf(question);
  const fleet = range(aircraft);
  const flights = range(arcs.length).filter((a) => arcs[a].isFlight);
  const counted = aircraft > 1 ? flights : [];
  const onArc = (a: number, sign: number) => fleet.map((v) => [x(v, a), sign] as const);
  const counting = counted.map((a): Row => ({ terms: onArc(a, 1), lower: 0, upper: aircraft }));
  const boarding = passengers.flatMap((usable, p) =>
    usable.map((a): Row => ({ terms: [[y(p, a), 1], ...onArc(a, -1)], lower: -Infinity, upper: 0 })),
  );

  function flowAt(point: Vector): Vector {
    const flow = new Float64Array(arcs.length);
    for (let j = 0; j < aircraft * arcs.length; j++) flow[j % arcs.length] += point[j];
    return flow;
  }

  /** On the number of aircraft on a flight, and once those are whole, on one aircraft and one arc. */
  function childrenOf(parent: Decisions, point: Vector): Decisions[] {
    const flow = flowAt(point);
    const split = mostFractional(counted, (a) => flow[a]);
    if (split !== undefined)
      return branchOnCount(question, parent, binaries + counted.indexOf(split), flow[split], split);

    const among = (some: number[]) =>
      mostFractional(
        fleet.flatMap((v) => some.map((a) => x(v, a))),
        (j) => point[j],
      );
    const column = among(flights) ?? among(range(arcs.length)) ?? 0;
    const [v, a] = [Math.floor(column / arcs.length), column % arcs.length];
    const { limits, histories = fleet.map(() => '') } = parent;
    // If any of the aircraft that are like v takes the arc, it may as well be v.
    const alike = fleet.filter((w) => histories[w] === histories[v]);
    const fixed = (some: readonly number[], value: number): Decisions => ({
      limits: [...limits, ...some.map((w) => ({ variable: x(w, a), lower: value, upper: value }))],
      histories: histories.map((history, w) => (some.includes(w) ? `${history} ${a}=${value}` : history)),
      label: `${arcName(question, a)}: ${value ? '' : 'not '}aircraft ${some.map((w) => w + 1).join(', ')}`,
    });
    return [fixed([v], 1), fixed(alike, 0)];
  }

  return {
    program: modelProgram(question, [...counting, ...flowRows(question), ...(strengthen ? boarding : [])], binaries),
    flowAt,
    routesAt: (point) =>
      point.subarray(0, aircraft * arcs.length).every(isWhole) ? planAt(question, point).routes : undefined,
    childrenOf,
    cutting: {
      rowsOf: (cut) =>
        fleet.map((v) => ({
          terms: cut.arcs.map((a, k) => [x(v, a), cut.weights[k]]),
          lower: -Infinity,
          upper: cut.upper,
        })),
      windowsAt: (point) =>
        strengthen ? fleet.flatMap((v) => windowCutOf(question, (a) => point[x(v, a)]) ?? []) : [],
    },
  };
}
