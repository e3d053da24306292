import { restrictionOf, valueOf, type Member } from '../../../engines/tableau/linear-form.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { ConflictPicture } from '../../steps.ts';
import { partsOn, type Path } from '../search/path.ts';
import type { Search } from '../search/search.ts';
import type { Part, Split } from '../search/splits.ts';

export type Edge = readonly [number, number];

/** A nonnegative quantity that stands in one pair or more. */
export interface Vertex extends Member {
  readonly name: string;
  /** Its row in a certificate. */
  readonly row: number;
}

/** The most vertices that a step draws. */
const DRAWN = 60;

/** The conflict graph, as it is at the current node: an edge says that its two ends cannot both be positive. */
export class ConflictGraph {
  readonly vertices: Vertex[] = [];
  /** By vertex, after `read`: its value, and its upper bound, which is 0 if it is fixed. */
  readonly values: Float64Array;
  readonly limits: Float64Array;
  private readonly lists: number[][] = [];
  private readonly sets: Set<number>[] = [];
  private local: Edge[] = [];

  constructor(private readonly search: Search) {
    const { problem, form } = search;
    const { variables, constraints, pairs } = problem;
    const known = new Map<string, number>();
    pairs.forEach(({ name, upper }, pair) => {
      const ends = (upper === Infinity ? form.members(pair) : undefined)?.map((member, k) => {
        const key = `${member.variable} ${member.sign} ${member.offset}`;
        if (known.has(key)) return known.get(key) as number;
        const plain = member.variable < variables.length && member.sign === 1 && member.offset === 0;
        const row = variables.length + constraints.length + k * pairs.length + pair;
        this.lists.push([]);
        this.sets.push(new Set());
        known.set(key, this.vertices.length);
        return (
          this.vertices.push({ ...member, row, name: plain ? form.nameOf(member.variable) : `${'GH'[k]}(${name})` }) - 1
        );
      });
      if (ends && ends[0] !== ends[1]) this.link([ends[0], ends[1]]);
    });
    [this.values, this.limits] = [0, 1].map(() => new Float64Array(this.vertices.length));
  }

  /** Whether it has as many edges as vertices. An ordinary LPCC has half as many. */
  get overlaps(): boolean {
    return this.lists.length > 0 && this.lists.reduce((ends, list) => ends + list.length, 0) >= 2 * this.lists.length;
  }

  /** Takes the values and bounds from the relaxation. */
  read(): void {
    const { lp } = this.search;
    this.vertices.forEach((vertex, i) => {
      const { variable, sign, offset } = vertex;
      this.limits[i] = sign * (sign > 0 ? lp.upper(variable) : lp.lower(variable)) + offset;
      const value = this.limits[i] > 0 ? valueOf(vertex, lp) : 0;
      this.values[i] = value > TOLERANCE.lp ? value : 0;
    });
  }

  /** Leaves just the added edges that hold at the end of this path. */
  prepare(path: Path | undefined): void {
    for (const [i, j] of this.local.reverse()) {
      for (const [from, to] of [
        [i, j],
        [j, i],
      ]) {
        this.lists[from].pop();
        this.sets[from].delete(to);
      }
    }
    this.local = [];
    for (const { conflicts = [] } of partsOn(path))
      for (const edge of conflicts) if (this.link(edge)) this.local.push(edge);
  }

  adjacent(i: number, j: number): boolean {
    return this.sets[i].has(j);
  }

  /** Those that are not fixed. */
  neighbours(i: number): number[] {
    return this.lists[i].filter((j) => this.limits[j] > 0);
  }

  positiveNeighbours(i: number): number[] {
    return this.lists[i].filter((j) => this.values[j] > 0);
  }

  commonNeighbours(some: readonly number[]): number[] {
    return this.neighbours(some[0]).filter((j) => some.every((i) => this.adjacent(i, j)));
  }

  positive(): number[] {
    return [...this.values.keys()].filter((i) => this.values[i] > 0);
  }

  /** The ends of the violated edges. */
  violated(): number[] {
    return this.positive().filter((i) => this.lists[i].some((j) => this.values[j] > 0));
  }

  sum(some: readonly number[]): number {
    return some.reduce((total, i) => total + this.values[i], 0);
  }

  /** The value as a share of the upper bound; 0 without one. */
  share(i: number): number {
    return this.values[i] > 0 ? this.values[i] / this.limits[i] : 0;
  }

  /** Grows a clique to a maximal one, trying the vertices with the most `merit` first. */
  extended(
    clique: readonly number[],
    merit: (i: number) => number,
    allowed: (i: number) => boolean = () => true,
  ): number[] {
    const added: number[] = [];
    const candidates = this.commonNeighbours(clique)
      .filter(allowed)
      .sort((a, b) => merit(b) - merit(a));
    for (const j of candidates) if (added.every((i) => this.adjacent(i, j))) added.push(j);
    return [...clique, ...added];
  }

  /** Maximal cliques that between them hold every edge. */
  cliqueCover(): number[][] {
    const covered = this.vertices.map(() => new Set<number>());
    const cliques: number[][] = [];
    for (const i of this.vertices.keys()) {
      for (const j of this.limits[i] > 0 ? this.neighbours(i) : []) {
        if (covered[i].has(j)) continue;
        const clique = this.extended([i, j], (k) => Number(!covered[i].has(k)) + Number(!covered[j].has(k)));
        for (const member of clique) for (const other of clique) covered[member].add(other);
        cliques.push(clique.sort((a, b) => a - b));
      }
    }
    return cliques;
  }

  zeroing(some: readonly number[]): Part {
    const names = some.slice(0, 3).map((i) => this.vertices[i].name);
    return {
      restrictions: some.map((i) => restrictionOf(this.vertices[i], -Infinity, 0)),
      label: some.length > 3 ? `${names[0]} and ${some.length - 1} more = 0` : `${names.join(' = ')} = 0`,
    };
  }

  /** All of `first` are 0, or all of `second`. The first part takes the `conflicts`; one of a vertex with itself fixes it. */
  split(first: readonly number[], second: readonly number[], conflicts: readonly Edge[] = []): Split {
    const rowOf = (i: number) => this.vertices[i].row;
    const loops = conflicts.filter(([i, j]) => i === j).map(([i]) => i);
    const { pairs, variables } = this.search.problem;
    return {
      name: `the conflicts of ${this.vertices[first[0]].name}`,
      key: pairs.length + variables.length + first[0],
      branching: {
        kind: 'sets',
        first: first.map(rowOf),
        second: second.map(rowOf),
        ...(conflicts.length > 0 && { conflicts: conflicts.map(([i, j]) => [rowOf(i), rowOf(j)] as const) }),
      },
      parts: [
        { ...this.zeroing([...first, ...loops]), conflicts: conflicts.filter(([i, j]) => i !== j) },
        this.zeroing(second),
      ],
    };
  }

  picture(sets?: ConflictPicture['sets']): ConflictPicture | undefined {
    if (this.vertices.length > DRAWN) return undefined;
    const largest = Math.max(...this.values) || 1;
    return {
      names: this.vertices.map(({ name }) => name),
      edges: this.lists.flatMap((list, i) => list.filter((j) => j > i).map((j) => [i, j] as const)),
      sizes: Array.from(this.values, (value, i) => (this.limits[i] < Infinity ? this.share(i) : value / largest)),
      fixed: [...this.limits.keys()].filter((i) => this.limits[i] <= 0),
      sets,
    };
  }

  private link([i, j]: Edge): boolean {
    if (this.adjacent(i, j)) return false;
    this.lists[i].push(j);
    this.lists[j].push(i);
    this.sets[i].add(j);
    this.sets[j].add(i);
    return true;
  }
}
