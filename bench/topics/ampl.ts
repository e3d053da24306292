// Reading AMPL: the collections, growth at ten times the size, and refusals. "full" makes every size five times larger.
import { readAmpl } from '../../src/formats/ampl/read.ts';
import { faultOf } from '../../src/model/errors.ts';
import { collection, filesOf } from '../collections.ts';

const repeated = (count: number, part: (k: number) => string) =>
  Array.from({ length: count }, (_, k) => part(k + 1)).join('');

const GROWING: Record<string, (n: number) => string> = {
  'indexed pairs': (n) => `set I := 1..${n}; var x {I}; minimize f: sum {i in I} (x[i] - 1)^2;
    p {i in I diff {1}}: 0 <= x[i] complements x[i] - x[i-1] >= 1;`,
  'scalar declarations': (n) => repeated(n, (k) => `var x${k} >= 0; c${k}: 2*x${k} <= ${k};\n`),
  'one flat sum': (n) => `var x {1..${n}}; minimize f: 0${repeated(n, (k) => ` + ${k}*x[${k}]`)};`,
  'a table of ten columns': (n) => `param A {1..${n}, 1..10}; var x; data; param A : 1 2 3 4 5 6 7 8 9 10 :=
    ${repeated(n, (k) => `${k}${' -1.2345678901234567e-10'.repeat(10)}\n`)};`,
  'slices of a graph': (
    n,
  ) => `set E dimen 2; var f {E}; c {i in 1..${n}}: sum {(i,j) in E} f[i,j] = sum {(j,i) in E} f[j,i];
    data; set E := ${repeated(n, (k) => `(${k},${(k % n) + 1}) `)};`,
  'a set grown by let': (n) => `set S default {}; var x {S}; for {k in 1..${n}} let S := S union {k};`,
  'a recurrence': (n) => `param t {i in 0..${n}} := if i > 0 then t[i-1] + 1; var x := t[${n}];`,
};

const TOO_LARGE = [
  'var x {1..1e9};',
  'var x {1..1e4, 1..1e4};',
  'var x; minimize f: sum {i in 1..1e6} sum {j in 1..1e6} x;',
  'var x; minimize f: sum {i in 1..5e7} sin(i*x);',
  `var x := ${'('.repeat(10_000)}`,
];

function cpuSeconds(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return Number(((user + system) / 1e6).toFixed(2));
}

const read = (text: string) => readAmpl([{ name: 'model.mod', text }]);

/** The heap that the problem keeps is known only under `node --expose-gc`. */
function measured(text: string) {
  const heap = () => (globalThis.gc ? (globalThis.gc(), process.memoryUsage().heapUsed) : NaN);
  // A regular expression keeps the last text that it ran on.
  read('var x;');
  const [before, kept] = [heap(), [] as unknown[]];
  const seconds = cpuSeconds(() => kept.push(read(text)));
  return { seconds, megabytes: Math.round((heap() - before) / 1e6 / kept.length) };
}

export async function run(args: string[]): Promise<void> {
  const models = [...collection('macmpec'), ...collection('ampl-mcp')].map(filesOf);
  console.log(
    `${models.length} models of the collections: ${cpuSeconds(() => models.forEach((files) => readAmpl(files)))} s of CPU`,
  );

  const n = args.includes('full') ? 25_000 : 5000;
  console.table(
    Object.entries(GROWING).map(([model, textOf]) => {
      const text = textOf(10 * n);
      const [small, large] = [measured(textOf(n)), measured(text)];
      const heap = globalThis.gc && { 'MB kept': small.megabytes, 'MB kept, 10 n': large.megabytes };
      return {
        model,
        n,
        'CPU s': small.seconds,
        'CPU s, 10 n': large.seconds,
        'MB of text, 10 n': Math.round(text.length / 1e6),
        ...heap,
      };
    }),
  );

  for (const text of TOO_LARGE) {
    let outcome = 'read';
    const seconds = cpuSeconds(() => {
      try {
        read(text);
      } catch (error) {
        outcome = faultOf(error).kind;
      }
    });
    console.log(`${text.slice(0, 60).padEnd(60)} ${outcome} in ${seconds} s`);
  }
}
