const NONE = -1;

/** Nodes in buckets by degree. Among equals the last one in comes out first. */
export class DegreeQueue {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(size: number) {
    this.heads = new Int32Array(size + 1).fill(NONE);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  add(node: number, degree: number): void {
    const head = this.heads[degree];
    this.next[node] = head;
    this.previous[node] = NONE;
    if (head !== NONE) this.previous[head] = node;
    this.heads[degree] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number, degree: number): void {
    const after = this.next[node];
    const before = this.previous[node];
    if (after !== NONE) this.previous[after] = before;
    if (before !== NONE) this.next[before] = after;
    else this.heads[degree] = after;
  }

  /** The queue must not be empty. */
  takeLeast(): number {
    while (this.heads[this.least] === NONE) this.least++;
    const node = this.heads[this.least];
    this.remove(node, this.least);
    return node;
  }
}
