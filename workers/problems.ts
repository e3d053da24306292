import { readProblem } from '../src/formats/read.ts';
import type { SourceFile } from '../src/formats/source.ts';
import type { Problem } from '../src/model/problem.ts';

/** The text being typed, the last good model, and one more for a preview. */
const KEPT = 3;

let recent: { readonly files: readonly SourceFile[]; readonly problem: Promise<Problem> }[] = [];

const sameFiles = (a: readonly SourceFile[], b: readonly SourceFile[]) =>
  a.length === b.length && a.every(({ name, text }, k) => name === b[k].name && text === b[k].text);

/** As a promise, so that a mistake is kept like a model. */
const read = async (files: readonly SourceFile[]): Promise<Problem> => readProblem(files);

export function problemIn(files: readonly SourceFile[]): Promise<Problem> {
  const entry = recent.find((known) => sameFiles(known.files, files)) ?? { files, problem: read(files) };
  recent = [entry, ...recent.filter((known) => known !== entry)].slice(0, KEPT);
  return entry.problem;
}
