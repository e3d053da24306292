import { existsSync, statSync } from 'node:fs';
import { formatOf } from '../../formats/detect.ts';
import { EXPORT_FORMATS, isExportFormat } from '../../formats/export/formats.ts';
import { writeProblem } from '../../formats/export/write.ts';
import { followerToKkt } from '../../formats/kkt/follower.ts';
import { writeNl } from '../../formats/nl/write.ts';
import { readProblem } from '../../formats/read.ts';
import { extensionOf } from '../../formats/reading.ts';
import type { SourceFile } from '../../formats/source.ts';
import { ASKS, questionAbout } from '../../formats/tables/ask.ts';
import { readTables } from '../../formats/tables/read.ts';
import { BiactiveError } from '../../model/errors.ts';
import { isStatedInFull } from '../../model/questions/state.ts';
import { defineCommand, numberFlag } from '../command.ts';
import { loadFiles, saveFile } from '../files.ts';

const TARGETS = [...Object.keys(EXPORT_FORMATS), 'json'];

const mistake = (message: string) => new BiactiveError('input', message);

function targetOf(to: string | undefined, out = ''): string {
  const extension = extensionOf(out);
  const implied = Object.entries(EXPORT_FORMATS).find(([, format]) => format.extension === extension)?.[0] ?? extension;
  const target = to?.toLowerCase() ?? implied;
  if (TARGETS.includes(target)) return target;
  throw mistake(`--to must be one of ${TARGETS.join(', ')}${to === undefined ? '' : `, not "${to}"`}.`);
}

function asked(files: readonly SourceFile[], given: string, clique: string | undefined): SourceFile {
  const ask = ASKS.find((name) => name === given.toLowerCase().replace(' ', '-'));
  if (!ask) throw mistake(`--ask must be one of ${ASKS.join(', ')}, not "${given}".`);
  const model = files.find(
    (file) => ['nl', 'lp', 'mps', 'question'].includes(formatOf(file)) || extensionOf(file.name) === 'mod',
  );
  if (model) throw mistake(`--ask is for matrices, but ${model.name} is a model.`);
  const tables = files.flatMap(readTables);
  if (ask === 'copositivity' && tables[0].isGraph && clique === undefined)
    throw mistake(
      'For a graph, add --clique K: its matrix is copositive exactly if no clique has more than K vertices.',
    );
  return questionAbout(tables, {
    ask,
    clique: numberFlag('clique', clique, 'a whole number from 1', (k) => Number.isInteger(k) && k >= 1),
  });
}

/** The file `out`, and for .nl the files of names beside it. `made` is a text that --ask or --follower has written. */
function converted(
  files: readonly SourceFile[],
  made: SourceFile | undefined,
  target: string,
  out: string,
): SourceFile[] {
  if (made && extensionOf(made.name) === target) return [{ name: out, text: made.text }];
  const problem = readProblem(made ? [made] : files);
  if (!isExportFormat(target)) throw mistake('--to json is for a matrix, with --ask.');
  if (target !== 'nl' || !isStatedInFull(problem)) return [{ name: out, text: writeProblem(problem, target) }];
  const { nl, col, row } = writeNl(problem);
  const stem = out.replace(/\.nl$/i, '');
  return [
    { name: out, text: nl },
    { name: `${stem}.col`, text: col },
    { name: `${stem}.row`, text: row },
  ];
}

function save(outputs: readonly SourceFile[], inputs: readonly string[]): void {
  const identity = (path: string) => (existsSync(path) ? `${statSync(path).dev}:${statSync(path).ino}` : path);
  const overwritten = outputs.find(({ name }) => inputs.some((input) => identity(input) === identity(name)));
  if (overwritten) throw mistake(`${overwritten.name} is one of the files that are read. Choose another --out.`);
  for (const { name, text } of outputs) saveFile(name, text);
}

export const convert = defineCommand({
  summary:
    'Writes another format. --ask makes a question of a matrix; --follower replaces a follower by its KKT conditions.',
  operands: 'FILES',
  flags: {
    to: { type: 'string', value: TARGETS.join('|') },
    out: { type: 'string', value: 'FILE' },
    ask: { type: 'string', value: ASKS.join('|') },
    clique: { type: 'string', value: 'K' },
    follower: { type: 'string', value: 'NAME,NAME...' },
  },
  async run(paths, { to, out, ask, clique, follower }) {
    const format = targetOf(to, out);
    if (ask !== undefined && follower !== undefined)
      throw mistake('--ask is for a matrix and --follower for a model. Give one of them.');
    if (clique !== undefined && ask === undefined) throw mistake('--clique goes with --ask copositivity.');
    const files = loadFiles(paths);
    const kkt = follower === undefined ? undefined : followerToKkt(files, follower.split(/[\s,]+/).filter(Boolean));
    const made = ask === undefined ? kkt && { name: 'kkt.mod', text: kkt.text } : asked(files, ask, clique);
    const outputs = converted(files, made, format, out ?? '');
    const warnings = kkt?.warnings ?? [];
    if (out === undefined)
      return { json: { format, text: outputs[0].text, warnings }, text: () => outputs[0].text.trimEnd() };
    save(outputs, paths);
    const written = outputs.map(({ name }) => name);
    return {
      json: { format, files: written, warnings },
      text: () => [`Wrote ${written.join(', ')}.`, ...warnings.map((warning) => `Warning: ${warning}`)].join('\n'),
    };
  },
});
