/** The numbers below `count`, in sets that can be joined. Each begins alone. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(count: number) {
    this.parents = Int32Array.from({ length: count }, (_, j) => j);
  }

  /** The same number for all members of a set. */
  root(member: number): number {
    const { parents } = this;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }

  join(a: number, b: number): void {
    this.parents[this.root(a)] = this.root(b);
  }
}
