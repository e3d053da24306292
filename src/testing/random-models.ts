import type { Random } from '../numerics/random.ts';

export interface ModelKinds {
  readonly integers?: boolean;
  readonly twoSided?: boolean;
  readonly quadratic?: boolean;
  /** The pairs join plain variables, and overlap. */
  readonly conflicts?: boolean;
}

/** A small model in small integers, so that it is often degenerate, and now and then infeasible or unbounded. */
export function randomModel(random: Random, { integers, twoSided, quadratic, conflicts }: ModelKinds = {}): string {
  const list = (length: number, entry: (i: number) => string) => Array.from({ length }, (_, i) => entry(i));
  const n = random.integer(3, 7);
  const pick = <T>(...options: T[]) => options[random.integer(0, options.length - 1)];
  const affine = (low = -2, high = 6) =>
    [random.integer(low, high), ...list(n, (j) => `${pick(0, random.integer(-3, 3))}*x${j}`)].join(' + ');
  const variables = list(n, (j) => {
    if (integers && j >= n - 2) return `var x${j} integer >= ${pick(0, -3)}, <= ${pick(1, 4, 7.5)};`;
    return `var x${j} ${pick('>= 0', '>= 0', `>= 0, <= ${random.integer(1, 9)}`, conflicts ? '>= 0, <= 4' : pick('', '<= 8'))};`;
  });
  const pairs = list(random.integer(2, twoSided ? 4 : 6), (i) => {
    const [first, second] = random.shuffled(list(n, (j) => `x${j}`));
    if (conflicts && i > 0) return `p${i}: 0 <= ${first} complements ${second} >= 0;`;
    const G = i < n ? pick(`x${i}`, `x${i}`, `x${i}`, affine()) : affine();
    if (twoSided && i % 2 === 0)
      return `p${i}: ${pick(0, -1)} <= ${G} <= ${random.integer(0, 5)} complements ${affine(-4, 4)};`;
    return pick(
      `p${i}: 0 <= ${G} complements ${affine()} >= 0;`,
      `p${i}: 0 <= ${G} complements ${affine()} >= 0;`,
      `p${i}: ${G} <= 3 complements ${affine()} >= 0;`,
    );
  });
  const rows = list(random.integer(0, 3), (i) => `c${i}: ${affine(0, 9)} ${pick('>=', '>=', '>=', '=')} 0;`);
  const squares = list(quadratic ? random.integer(1, n) : 0, () => ` + (${affine()})^2`).join('');
  const objective = `${list(n, (j) => `${random.integer(-4, 4)}*x${j}`).join(' + ')}${squares}`;
  return [...variables, pick(`minimize f: ${objective};`, `maximize f: -(${objective});`), ...rows, ...pairs].join(
    '\n',
  );
}
