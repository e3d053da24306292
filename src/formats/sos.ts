import { BiactiveError, type Place } from '../model/errors.ts';
import { scaled, sum, variable, type Expression } from '../model/expression.ts';
import type { Constraint, Pair, Problem, Variable } from '../model/problem.ts';
import { counted, LIMITS } from './ampl/limits.ts';

/** At most one of the members, which are numbers of variables, is not zero. */
export interface Sos1 {
  readonly name?: string;
  readonly place?: Place;
  readonly members: readonly number[];
}

/** Beyond this, a pair for every two members would be too many. */
const LARGEST_CLIQUE = 32;

/**
 * States SOS1 sets as pairs: one for every two members, so that the pairs are the edges of the conflict graph (Fischer
 * and Pfetsch 2017). A large set is halved instead, and the sum of one half complements the sum of the other.
 * A member x of either sign takes part through a new variable abs_x with -abs_x <= x <= abs_x.
 */
export function withSos1(problem: Problem, sets: readonly Sos1[]): Problem {
  if (sets.length === 0) return problem;
  const variables: Variable[] = [...problem.variables];
  const constraints: Constraint[] = [...problem.constraints];
  const pairs: Pair[] = [...problem.pairs];
  const taken = new Set([...variables, ...constraints, ...pairs].map(({ name }) => name));
  const sizes = new Map<number, Expression>();
  const edges = new Set<number>();

  function fresh(name: string): string {
    while (taken.has(name)) name = `_${name}`;
    taken.add(name);
    return name;
  }

  function addSize(j: number): Expression {
    const { name, lower, upper, start } = variables[j];
    if (lower >= 0 || upper <= 0) return scaled(lower >= 0 ? 1 : -1, variable(j));
    const size = variable(variables.length);
    const bounds = { lower: 0, upper: Infinity };
    const largest = Math.max(-lower, upper);
    variables.push({ name: fresh(`abs_${name}`), lower: 0, upper: largest, start: Math.abs(start), integer: false });
    constraints.push(
      { name: fresh(`above_${name}`), body: sum([size, variable(j)], [1, -1]), ...bounds },
      { name: fresh(`below_${name}`), body: sum([size, variable(j)]), ...bounds },
    );
    return size;
  }

  function sizeOf(j: number): Expression {
    const size = sizes.get(j) ?? addSize(j);
    sizes.set(j, size);
    return size;
  }

  sets.forEach(({ name, place, members: listed }, k) => {
    const members = [...new Set(listed)];
    const stem = name ?? `sos${k + 1}`;
    let count = 0;
    function addPair(G: readonly number[], H: readonly number[]): void {
      if (pairs.length >= LIMITS.rows) {
        const message = `The SOS1 sets make more than ${counted(LIMITS.rows)} pairs, which is the limit.`;
        throw new BiactiveError('limit', message, place);
      }
      const sides = { G: sum(G.map(sizeOf)), H: sum(H.map(sizeOf)), lower: 0, upper: Infinity };
      pairs.push({ name: fresh(members.length === 2 ? stem : `${stem}[${++count}]`), place, ...sides });
    }
    function halve(part: readonly number[]): void {
      if (part.length < 2) return;
      const halves = [part.slice(0, part.length >> 1), part.slice(part.length >> 1)];
      addPair(halves[0], halves[1]);
      halves.forEach(halve);
    }
    if (members.length > LARGEST_CLIQUE) return halve(members);
    members.forEach((i, position) => {
      for (const j of members.slice(position + 1)) {
        const edge = Math.min(i, j) * problem.variables.length + Math.max(i, j);
        if (!edges.has(edge)) addPair([i], [j]);
        edges.add(edge);
      }
    });
  });
  return { variables, objective: problem.objective, constraints, pairs };
}
