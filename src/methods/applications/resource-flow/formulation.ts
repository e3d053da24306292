import type { Row } from '../../../model/questions/air-taxi/model.ts';
import { arcName, type ResourceFlow, type Route } from '../../../model/questions/air-taxi/network.ts';
import type { LinearProgram } from '../../../model/programs.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { BatteryCut } from './cuts.ts';
import type { Limit } from './relaxation.ts';

/** A node of the tree. */
export interface Decisions {
  readonly limits: readonly Limit[];
  /** What has been decided about single aircraft. Those with the same history are interchangeable. */
  readonly histories?: readonly string[];
  readonly label?: string;
}

export interface Cutting {
  readonly rowsOf: (cut: BatteryCut) => Row[];
  readonly windowsAt: (point: Vector) => BatteryCut[];
}

/** A MILP for the question, as the tree search needs it. Passengers need no branching: on whole routes they are a matching. */
export interface Formulation {
  readonly program: LinearProgram;
  /** How many aircraft a solution puts on each arc. */
  flowAt(point: Vector): Vector;
  /** Absent while the solution is fractional. */
  routesAt(point: Vector): readonly Route[] | undefined;
  childrenOf(parent: Decisions, point: Vector): Decisions[];
  /** Only where the batteries are left to cuts. */
  readonly cutting?: Cutting;
}

const fraction = (value: number): number => Math.abs(value - Math.round(value));

export const isWhole = (value: number): boolean => fraction(value) <= 1e-6;

/** The first of the fractional ones that are furthest from whole. */
export function mostFractional(
  candidates: readonly number[],
  valueOf: (candidate: number) => number,
): number | undefined {
  const split = candidates.filter((k) => !isWhole(valueOf(k)));
  return split.reduce<number | undefined>(
    (best, k) => (best === undefined || fraction(valueOf(k)) > fraction(valueOf(best)) + 1e-9 ? k : best),
    undefined,
  );
}

/** More aircraft on arc a than `value`, or fewer, where `variable` counts them. */
export function branchOnCount(
  question: ResourceFlow,
  parent: Decisions,
  variable: number,
  value: number,
  a: number,
  note = '',
): Decisions[] {
  const { limits, histories } = parent;
  const [fewer, name] = [Math.floor(value), arcName(question, a) + note];
  const before = limits.findLast((limit) => limit.variable === variable) ?? {
    variable,
    lower: 0,
    upper: question.aircraft,
  };
  return [
    { histories, limits: [...limits, { ...before, lower: fewer + 1 }], label: `${name}: ≥ ${fewer + 1}` },
    { histories, limits: [...limits, { ...before, upper: fewer }], label: `${name}: ≤ ${fewer}` },
  ];
}
