import { diagnose } from '../formats/ampl/language/diagnose.ts';
import { parseAmpl } from '../formats/ampl/syntax/parse.ts';
import { formatOf, modelFirst } from '../formats/detect.ts';
import type { SourceFile } from '../formats/source.ts';

/** What the editor would say about a model that reads: commands that were passed over, and warnings. */
export function noteLines(given: readonly SourceFile[]): string[] {
  const files = modelFirst(given);
  if (formatOf(files[0]) !== 'ampl') return [];
  return diagnose(parseAmpl(files)).map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
}
