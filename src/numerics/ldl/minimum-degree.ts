import { DegreeQueue } from './degree-queue.ts';
import type { Graph } from './graph.ts';

const NONE = -1;

/** A fill-reducing order of elimination: approximate minimum degree (Amestoy, Davis and Duff 1996). */
export const minimumDegreeOrder = (graph: Graph): Int32Array => new QuotientGraph(graph).eliminateAll();

/** An eliminated node lives on as an element: the clique of its neighbours. Nodes that look alike are merged. */
class QuotientGraph {
  private readonly size: number;
  /** A node's list holds its elements and then its neighbours; an element's, its members. All lie in `pool`. */
  private pool: Int32Array;
  private used: number;
  private readonly starts: Int32Array;
  private readonly lengths: Int32Array;
  private readonly elementCounts: Int32Array;
  /** How many nodes a node stands for; 0 once it is merged, eliminated or set aside. */
  private readonly weights: Int32Array;
  /** A node's approximate external degree; an element's weight, or 0 once it is absorbed. */
  private readonly degrees: Int32Array;
  /** The weight of an element outside the newest one. */
  private readonly outside: Int32Array;
  /** The pivot at whose elimination a node or an element was last met. */
  private readonly met: Int32Array;
  /** The nodes that one stands for form a ring. */
  private readonly ring: Int32Array;
  private readonly hashes: Int32Array;
  private readonly hashHeads: Int32Array;
  private readonly hashNext: Int32Array;
  private readonly marks: Int32Array;
  private mark = 0;
  private readonly queue: DegreeQueue;
  private readonly order: Int32Array;
  private ordered = 0;

  constructor({ size, starts, neighbours }: Graph) {
    const perNode = (value = 0) => new Int32Array(size).fill(value);
    this.size = size;
    this.pool = new Int32Array(2 * neighbours.length + size);
    this.pool.set(neighbours);
    this.used = neighbours.length;
    this.starts = starts.slice(0, size);
    this.lengths = this.starts.map((start, i) => starts[i + 1] - start);
    this.degrees = this.lengths.slice();
    this.elementCounts = perNode();
    this.weights = perNode(1);
    this.outside = perNode();
    this.met = perNode(NONE);
    this.ring = perNode().map((_, i) => i);
    this.hashes = perNode();
    this.hashHeads = perNode(NONE);
    this.hashNext = perNode();
    this.marks = perNode();
    this.queue = new DegreeQueue(size);
    this.order = perNode();
  }

  eliminateAll(): Int32Array {
    const { size, degrees } = this;
    // Dense rows would make every step slow, and belong at the end anyway.
    const dense = Math.max(16, 10 * Math.sqrt(size));
    let end = size;
    for (let i = size - 1; i >= 0; i--) {
      if (degrees[i] <= dense) {
        this.queue.add(i, degrees[i]);
      } else {
        this.weights[i] = 0;
        this.order[--end] = i;
      }
    }
    while (this.ordered < end) {
      const pivot = this.queue.takeLeast();
      this.emit(pivot);
      this.formElement(pivot);
      this.measureElements(pivot);
      const first = this.starts[pivot];
      const last = first + this.lengths[pivot];
      for (let k = first; k < last; k++) this.prune(this.pool[k], pivot);
      for (let k = first; k < last; k++) this.mergeAlike(this.hashes[this.pool[k]]);
      this.requeueMembers(pivot, end - this.ordered);
    }
    return this.order;
  }

  private emit(node: number): void {
    this.weights[node] = 0;
    let member = node;
    do {
      this.order[this.ordered++] = member;
      member = this.ring[member];
    } while (member !== node);
  }

  /** The pivot's neighbours and the members of its elements, which it absorbs. */
  private formElement(pivot: number): void {
    if (this.used + this.size > this.pool.length) {
      const larger = new Int32Array(2 * this.pool.length);
      larger.set(this.pool);
      this.pool = larger;
    }
    const { pool, starts, lengths, degrees } = this;
    const first = this.used;
    const neighbours = starts[pivot] + this.elementCounts[pivot];
    for (let k = starts[pivot]; k < neighbours; k++) {
      const element = pool[k];
      if (degrees[element] > 0) this.enlist(pivot, starts[element], starts[element] + lengths[element]);
      degrees[element] = 0;
    }
    this.enlist(pivot, neighbours, starts[pivot] + lengths[pivot]);
    starts[pivot] = first;
    lengths[pivot] = this.used - first;
  }

  private enlist(pivot: number, first: number, last: number): void {
    const { pool, weights, met } = this;
    for (let k = first; k < last; k++) {
      const node = pool[k];
      if (weights[node] === 0 || met[node] === pivot) continue;
      met[node] = pivot;
      pool[this.used++] = node;
      this.queue.remove(node, this.degrees[node]);
    }
  }

  private measureElements(pivot: number): void {
    const { pool, starts, elementCounts, weights, degrees, outside, met } = this;
    for (let k = starts[pivot], last = k + this.lengths[pivot]; k < last; k++) {
      const node = pool[k];
      for (let e = starts[node], end = e + elementCounts[node]; e < end; e++) {
        const element = pool[e];
        outside[element] = (met[element] === pivot ? outside[element] : degrees[element]) - weights[node];
        met[element] = pivot;
      }
    }
  }

  /** Drops from a member's list all that the new element covers, and bounds its degree outside that element. */
  private prune(node: number, pivot: number): void {
    const { pool, weights, degrees, outside, met } = this;
    const first = this.starts[node];
    const neighbours = first + this.elementCounts[node];
    let kept = first;
    let degree = 0;
    let hash = 0;
    for (let k = first; k < neighbours; k++) {
      const element = pool[k];
      if (outside[element] <= 0) degrees[element] = 0;
      if (degrees[element] === 0) continue;
      degree += outside[element];
      hash = (hash + element) | 0;
      pool[kept++] = element;
    }
    const elementsEnd = kept;
    for (let k = neighbours, last = first + this.lengths[node]; k < last; k++) {
      const neighbour = pool[k];
      if (weights[neighbour] === 0 || met[neighbour] === pivot) continue;
      degree += weights[neighbour];
      hash = (hash + neighbour) | 0;
      pool[kept++] = neighbour;
    }
    if (kept === first) return this.emit(node);
    // There is room: the pivot, or an element that it absorbed, has left the list.
    pool[kept] = pool[elementsEnd];
    pool[elementsEnd] = pivot;
    this.elementCounts[node] = elementsEnd - first + 1;
    this.lengths[node] = kept - first + 1;
    degrees[node] = Math.min(degrees[node], degree);
    const bucket = (this.hashes[node] = (hash >>> 0) % this.size);
    this.hashNext[node] = this.hashHeads[bucket];
    this.hashHeads[bucket] = node;
  }

  private mergeAlike(bucket: number): void {
    const { pool, starts, lengths, weights, hashNext, marks, ring } = this;
    for (let node = this.hashHeads[bucket]; node !== NONE && hashNext[node] !== NONE; node = hashNext[node]) {
      if (weights[node] === 0) continue;
      const mark = ++this.mark;
      const length = lengths[node];
      for (let k = 0; k < length; k++) marks[pool[starts[node] + k]] = mark;
      for (let other = hashNext[node]; other !== NONE; other = hashNext[other]) {
        if (weights[other] === 0 || lengths[other] !== length) continue;
        let same = 0;
        while (same < length && marks[pool[starts[other] + same]] === mark) same++;
        if (same < length) continue;
        weights[node] += weights[other];
        weights[other] = 0;
        const after = ring[node];
        ring[node] = ring[other];
        ring[other] = after;
      }
    }
    this.hashHeads[bucket] = NONE;
  }

  private requeueMembers(pivot: number, remaining: number): void {
    const { pool, weights, degrees } = this;
    const first = this.starts[pivot];
    let kept = first;
    let weight = 0;
    for (let k = first, last = first + this.lengths[pivot]; k < last; k++) {
      weight += weights[pool[k]];
      if (weights[pool[k]] > 0) pool[kept++] = pool[k];
    }
    for (let k = first; k < kept; k++) {
      const node = pool[k];
      degrees[node] = Math.min(degrees[node] + weight, remaining) - weights[node];
      this.queue.add(node, degrees[node]);
    }
    degrees[pivot] = weight;
    this.lengths[pivot] = kept - first;
    this.used = kept;
  }
}
