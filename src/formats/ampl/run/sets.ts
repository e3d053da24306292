export type Member = number | string;
export type Tuple = readonly Member[];
export type Key = number | string;

/** Tells tuples of one length apart. Small whole numbers are packed into one number, which is much quicker. */
export function keyOf(tuple: Tuple): Key {
  if (tuple.length === 1) return tuple[0];
  const radix = tuple.length === 2 ? 2 ** 15 : 2 ** Math.floor(52 / tuple.length);
  let key = 0;
  for (const member of tuple) {
    if (typeof member !== 'number' || !Number.isInteger(member) || member < 0 || member >= radix) {
      return tuple.map((part) => (typeof part === 'string' ? JSON.stringify(part) : part)).join();
    }
    key = key * radix + member;
  }
  return key;
}

export const showMember = (member: Member): string =>
  typeof member === 'string' ? `'${member.replaceAll("'", "''")}'` : `${member}`;

export const showTuple = (tuple: Tuple): string =>
  tuple.length === 1 ? showMember(tuple[0]) : `(${tuple.map(showMember).join()})`;

/** As AMPL displays it: `x`, `y[1,2]`, `z['a']`. */
export const subscripted = (name: string, tuple: Tuple): string =>
  tuple.length === 0 ? name : `${name}[${tuple.map(showMember).join()}]`;

/** Every set keeps its members in order. */
export interface TupleSet {
  readonly size: number;
  at(position: number): Tuple;
  /** The position of a member, or -1. */
  find(tuple: Tuple): number;
}

export function* membersOf(set: TupleSet): Generator<Tuple> {
  for (let k = 0, { size } = set; k < size; k++) yield set.at(k);
}

export class ListedSet implements TupleSet {
  size = 0;
  private members: Tuple[] = [];
  private positions = new Map<Key, number>();

  at(position: number): Tuple {
    return this.members[position];
  }

  find(tuple: Tuple): number {
    const position = tuple.length === this.members[0]?.length ? (this.positions.get(keyOf(tuple)) ?? -1) : -1;
    return position < this.size ? position : -1;
  }

  /** Shares its storage, so that growing a set by `let S := S union {k}` takes linear time in all. */
  copy(): ListedSet {
    return Object.assign(new ListedSet(), this);
  }

  /** False if it was there already. */
  add(tuple: Tuple): boolean {
    const key = keyOf(tuple);
    if ((this.positions.get(key) ?? Infinity) < this.size) return false;
    if (this.isOutgrown) {
      this.members = this.members.slice(0, this.size);
      this.positions = new Map(this.members.map((member, position) => [keyOf(member), position]));
    }
    this.members.push(tuple);
    this.positions.set(key, this.size++);
    return true;
  }

  /** Whether a copy has added to the shared storage. */
  get isOutgrown(): boolean {
    return this.members.length > this.size;
  }
}

export class RangeSet implements TupleSet {
  readonly size: number;

  constructor(
    private readonly from: number,
    to: number,
    private readonly step: number,
  ) {
    // The slack keeps the last member of 0 .. 0.3 by 0.1.
    this.size = Math.max(0, Math.floor((to - from) / step + 1e-10) + 1);
  }

  at(position: number): Tuple {
    return [this.from + position * this.step];
  }

  find(tuple: Tuple): number {
    const member = tuple[0];
    if (typeof member !== 'number' || tuple.length !== 1) return -1;
    const position = Math.round((member - this.from) / this.step);
    return position >= 0 && position < this.size && this.from + position * this.step === member ? position : -1;
  }
}

/** A cross product that is never written out. */
export class ProductSet implements TupleSet {
  readonly size: number;

  constructor(
    private readonly left: TupleSet,
    private readonly right: TupleSet,
  ) {
    this.size = left.size * right.size;
  }

  at(position: number): Tuple {
    return [...this.left.at(Math.floor(position / this.right.size)), ...this.right.at(position % this.right.size)];
  }

  find(tuple: Tuple): number {
    if (this.size === 0) return -1;
    const cut = this.left.at(0).length;
    const [row, column] = [this.left.find(tuple.slice(0, cut)), this.right.find(tuple.slice(cut))];
    return row < 0 || column < 0 ? -1 : row * this.right.size + column;
  }
}
