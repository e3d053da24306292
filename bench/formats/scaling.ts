import type { ExportFormat } from '../../src/formats/export/formats.ts';
import { writeProblem } from '../../src/formats/export/write.ts';
import { readProblem } from '../../src/formats/read.ts';
import { readTables } from '../../src/formats/tables/read.ts';
import { square, sum, variable } from '../../src/model/expression.ts';
import type { Problem } from '../../src/model/problem.ts';

const SIZES = [20_000, 200_000];

const upTo = <T>(count: number, make: (k: number) => T): T[] => Array.from({ length: count }, (_, k) => make(k));

function chain(n: number): Problem {
  const x = upTo(n, variable);
  const range = { lower: 0, upper: Infinity };
  return {
    variables: upTo(n, (j) => ({ name: `x[${j + 1}]`, lower: 0, upper: 1 + (j % 7), start: 0, integer: false })),
    objective: { name: 'f', sense: 'min', body: sum(x.map(square)) },
    constraints: upTo(n - 4, (i) => ({
      name: `c[${i + 1}]`,
      body: sum(x.slice(i, i + 5), [1.5, -2, 0.25, 3, 7]),
      ...range,
    })),
    pairs: upTo(n / 2, (i) => ({ name: `p[${i + 1}]`, G: x[2 * i], H: x[2 * i + 1], ...range })),
  };
}

const TABLES: Record<string, (rows: number[][]) => string> = {
  csv: (rows) => rows.join('\n'),
  literal: (rows) => `M = [${rows.map((row) => row.join(' ')).join(';\n')}];`,
  'matrix-market': (rows) =>
    `%%MatrixMarket matrix array real general\n${rows.length} ${rows.length}\n${rows.flat().join('\n')}\n`,
};

function timed<T>(work: () => T): [result: T, seconds: number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1e6];
}

/** CPU seconds at one size and at ten times that size. */
export function scaling(only: RegExp): void {
  const report = (label: string, [small, large]: number[], bytes: number) =>
    console.log(
      `${label}: ${small.toFixed(2)} s, ${large.toFixed(2)} s for ${(bytes / 1e6).toFixed(0)} MB, ratio ${(large / small).toFixed(1)}`,
    );
  for (const format of (['mod', 'nl', 'lp', 'mps'] satisfies ExportFormat[]).filter((name) => only.test(name))) {
    const written = SIZES.map(chain).map((problem) => timed(() => writeProblem(problem, format)));
    report(
      `write ${format}`,
      written.map(([, seconds]) => seconds),
      written[1][0].length,
    );
    report(
      `read ${format}`,
      written.map(([text]) => timed(() => readProblem([{ name: `model.${format}`, text }]))[1]),
      written[1][0].length,
    );
  }
  for (const [format, write] of Object.entries(TABLES).filter(([name]) => only.test(name))) {
    const texts = [400, 1265].map((n) => write(upTo(n, (i) => upTo(n, (j) => ((i * j) % 997) / 8))));
    report(
      `read ${format}`,
      texts.map((text) => timed(() => readTables({ name: 'table', text }))[1]),
      texts[1].length,
    );
  }
}
