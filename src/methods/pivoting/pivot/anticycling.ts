import type { Steps } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Clause, Table } from '../../steps.ts';
import type { End, Phase, Walk } from './walk.ts';

/** Up to this many biactive pairs, the pieces are listed. */
const LISTED = 5;

/** Algorithm 4. Returns nothing if the point has moved. */
export function* examinePieces(walk: Walk, phase: Phase): Steps<End | undefined> {
  const { vertex, options, context } = walk;
  const { names } = vertex.form;
  const enforced = vertex.form.pairs.filter(([y]) => vertex.partners.has(y));
  const biactive = enforced.filter((pair) => pair.every((v) => vertex.isActive(v)));
  const among = new Set(biactive);
  const strict = enforced
    .filter((pair) => !among.has(pair))
    .map(([y, w]) => (vertex.level(y) <= vertex.level(w) ? y : w));
  const pieces = biactive.length <= options.biactive ? new Pieces(biactive.length) : undefined;
  const label = (sides: readonly number[]) =>
    biactive.map((pair, k) => `${names[pair[sides[k]]]} = 0`).join(', ') || 'the only one';

  let sides: number[] | undefined = biactive.map(([y]) => (vertex.isWorking(y) || vertex.extension.has(y) ? 0 : 1));
  for (let number = 1; sides; number++) {
    if (walk.exhausted) return { end: 'limit' };
    const held = sides.map((side, k) => biactive[k][side]);
    const values = { number, piece: biactive.length <= LISTED ? label(sides) : `one side of ${biactive.length} pairs` };
    context.count('pieces');
    yield { ...walk.event('Anticycling', "Bland's rule works on piece {number}: {piece}.", values), kind: 'piece' };
    const result = yield* solvePiece(walk, new Set([...strict, ...held]));
    vertex.enforceSatisfied();
    if (result !== 'solved') return result === 'moved' ? undefined : result;

    const indifferent = biactive.map((pair) => pair.every((v) => vertex.descent(v) === 0));
    if (indifferent.every(Boolean)) return { end: 'strongly' };
    if (!pieces) return { end: 'undecided' };
    const settled = pieces.settle(sides, indifferent, number);
    const say = 'The point solves this piece. Its multipliers settle {settled} of the {all} pieces through the vertex.';
    const needed = new Set([...strict, ...held.filter((_, k) => !indifferent[k])]);
    yield {
      ...walk.event('Anticycling', say, { settled, all: 2 ** biactive.length, open: pieces.open }),
      kind: 'piece',
      table: walk.table(),
      clause: phase === 'Phase III' ? clauseOf(vertex.form, needed) : undefined,
    };
    if (biactive.length <= LISTED) {
      const news = pieces.open > 0 ? 'The nearest piece that is still open is next.' : 'No piece is left open.';
      yield { kind: 'piece', phase: 'Anticycling', say: news, table: pieces.table(label, number) };
    }
    sides = pieces.nearestTo(sides);
  }
  return { end: 'B' };
}

/** A piece is convex, so none that holds these members at 0 has a better point anywhere. */
function clauseOf({ keepsPairs, pairs }: LpccForm, held: ReadonlySet<number>): Clause | undefined {
  const piece = pairs.map(([y, w]) => (held.has(y) ? 'G' : held.has(w) ? 'H' : '?')).join('');
  return keepsPairs ? { piece, proof: 'point' } : undefined;
}

function* solvePiece(walk: Walk, fixed: ReadonlySet<number>): Steps<End | 'solved' | 'moved'> {
  const { vertex } = walk;
  vertex.extension = new Set([...fixed].filter((v) => vertex.tableau.isBasic(v)));
  while (!walk.exhausted) {
    const q = vertex.tableau.nonbasic.toSorted().find((v) => !fixed.has(v) && vertex.descent(v) !== 0);
    if (q === undefined) return 'solved';
    const edge = vertex.edge(q, vertex.descent(q), true);
    if (!edge.block) return yield* walk.escape('Anticycling', edge);
    const moves = !vertex.isDegenerate(q, edge.block);
    yield* walk.pivot('Anticycling', edge, edge.block);
    if (moves) return 'moved';
  }
  return { end: 'limit' };
}

const maskOf = (bits: readonly (number | boolean)[]) =>
  bits.reduce<number>((mask, bit, k) => mask | (Number(bit) << k), 0);

/** The pieces through a vertex. Bit k of a piece says which member of the k-th biactive pair it holds at 0. */
class Pieces {
  open: number;
  /** The number of the solved piece whose multipliers settled each, or 0. */
  private readonly settledBy: Int32Array;

  constructor(private readonly pairs: number) {
    this.settledBy = new Int32Array((this.open = 2 ** pairs));
  }

  /** (5.2) and (5.3): ticks off all that differ from the solved piece only in pairs with two nonnegative multipliers. */
  settle(sides: readonly number[], indifferent: readonly boolean[], number: number): number {
    const [free, before] = [maskOf(indifferent), this.open];
    const common = maskOf(sides) & ~free;
    for (let part = free; ; part = (part - 1) & free) {
      if (this.settledBy[common | part] === 0) [this.settledBy[common | part], this.open] = [number, this.open - 1];
      if (part === 0) return before - this.open;
    }
  }

  nearestTo(sides: readonly number[]): number[] | undefined {
    const from = maskOf(sides);
    for (let distance = 1; distance <= this.pairs && this.open > 0; distance++)
      for (let flips = 2 ** distance - 1; flips < this.settledBy.length; flips = nextWithAsManyBits(flips))
        if (this.settledBy[from ^ flips] === 0) return this.sidesOf(from ^ flips);
    return undefined;
  }

  table(label: (sides: readonly number[]) => string, latest: number): Table {
    const all = [...this.settledBy];
    return {
      columns: ['piece', 'settled by'],
      rows: all.map((number, piece) => [label(this.sidesOf(piece)), number > 0 ? `piece ${number}` : 'open']),
      marked: all.flatMap((number, piece) => (number === latest ? [piece] : [])),
    };
  }

  private sidesOf(piece: number): number[] {
    return Array.from({ length: this.pairs }, (_, k) => (piece >> k) & 1);
  }
}

function nextWithAsManyBits(mask: number): number {
  const lowest = mask & -mask;
  const carried = mask + lowest;
  return carried | (((mask ^ carried) >> 2) / lowest);
}
