export interface Random {
  /** Uniform in [lower, upper). */
  uniform(lower?: number, upper?: number): number;
  /** Uniform over lower .. upper, both included. */
  integer(lower: number, upper: number): number;
  normal(): number;
  shuffled<T>(items: readonly T[]): T[];
}

/** The same seed gives the same numbers on every platform, so links and generated instances can name one. */
export function seededRandom(seed: number): Random {
  let state = seed | 0;
  // A Weyl sequence through MurmurHash3's 32-bit finaliser.
  function next(): number {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
  const integer = (lower: number, upper: number) => lower + Math.floor(next() * (upper - lower + 1));
  return {
    uniform: (lower = 0, upper = 1) => lower + next() * (upper - lower),
    integer,
    normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()),
    shuffled(items) {
      const result = [...items];
      for (let i = result.length - 1; i > 0; i--) {
        const j = integer(0, i);
        [result[i], result[j]] = [result[j], result[i]];
      }
      return result;
    },
  };
}
