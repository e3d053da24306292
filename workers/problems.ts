import type { SourceFile } from '../src/formats/source.ts';
import type { Problem } from '../src/model/problem.ts';

/** The text being typed, the last good model, and one more for a preview. */
const KEPT = 3;

let recent: { readonly files: readonly SourceFile[]; readonly problem: Promise<Problem> }[] = [];

const sameFiles = (a: readonly SourceFile[], b: readonly SourceFile[]) =>
  a.length === b.length && a.every(({ name, text }, k) => name === b[k].name && text === b[k].text);

async function read(files: readonly SourceFile[]): Promise<Problem> {
  const { readProblem } = await import('../src/formats/read.ts');
  return readProblem(files);
}

export function problemIn(files: readonly SourceFile[]): Promise<Problem> {
  const entry = recent.find((known) => sameFiles(known.files, files)) ?? { files, problem: read(files) };
  recent = [entry, ...recent.filter((known) => known !== entry)].slice(0, KEPT);
  return entry.problem;
}
