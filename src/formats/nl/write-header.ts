import type { Bounded } from '../../model/problem.ts';
import { isBinary, isNonlinear, USE, type Layout } from './layout.ts';

export function headerOf(
  { columns, rows, objective, definitions }: Layout,
  nonzeros: number,
  gradientSize: number,
): string {
  const count = <T>(items: readonly T[], test: (item: T) => boolean) =>
    items.reduce((total, item) => total + Number(test(item)), 0);
  const byUse = (items: readonly { use: number }[]) =>
    [USE.both, USE.rows, USE.objective, USE.linear].map((use) => count(items, (item) => item.use === use));
  const longest = (items: readonly { name: string }[]) =>
    items.reduce((most, { name }) => Math.max(most, new TextEncoder().encode(name).length), 0);
  const isRange = ({ lower, upper }: Bounded) => lower > -Infinity && upper < Infinity && lower !== upper;
  const [plain, pairs] = [true, false].map((isPlain) =>
    rows.filter(({ partner }) => (partner === undefined) === isPlain),
  );
  const objectives = objective ? [objective] : [];
  const [inBoth, inRows, inObjective] = byUse(columns);
  const integers = byUse(columns.filter(({ integer }) => integer));
  const binaries = count(columns, (column) => column.use === USE.linear && isBinary(column));
  const nonlinearPairs = count(pairs, isNonlinear);
  const lines: [number[], string][] = [
    [
      [
        columns.length,
        rows.length,
        objectives.length,
        count(plain, isRange),
        count(plain, ({ lower, upper }) => lower === upper),
      ],
      'variables, rows, objectives, ranges, equations',
    ],
    [
      [
        count(rows, isNonlinear),
        count(objectives, isNonlinear),
        pairs.length - nonlinearPairs,
        nonlinearPairs,
        count(pairs, isRange),
        count(pairs, ({ lower }) => lower !== 0 && lower > -Infinity),
      ],
      'nonlinear rows, objectives; pairs: linear, nonlinear, two-sided, shifted',
    ],
    [[0, 0], 'network rows'],
    [
      [inBoth + inRows, inObjective > 0 ? inBoth + inRows + inObjective : inBoth, inBoth],
      'nonlinear variables in rows, objectives, both',
    ],
    [[0, 0, 0, 1], 'network variables, functions, arithmetic, flags'],
    [
      [binaries, integers[USE.linear] - binaries, ...integers.slice(0, 3)],
      'binary, integer; nonlinear integer in both, rows, objectives',
    ],
    [[nonzeros, gradientSize], 'nonzeros in the Jacobian, the gradient'],
    [[longest([...rows, ...objectives]), longest(columns)], 'longest name of a row, a variable'],
    [[...byUse(definitions).slice(0, 3), 0, 0], 'shared expressions in both, rows, objectives, one row, one objective'],
  ];
  return ['g3 1 1 0', ...lines.map(([counts, meaning]) => ` ${counts.join(' ')}\t# ${meaning}`)].join('\n');
}
