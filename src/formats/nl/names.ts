import { BiactiveError } from '../../model/errors.ts';
import { plainFile } from '../reading.ts';
import type { SourceFile } from '../source.ts';

const areDistinct = (names: readonly (string | undefined)[]): names is string[] =>
  names.every(Boolean) && new Set(names).size === names.length;

/**
 * One name for each of `fallbacks`: from the .col or .row file, else from the comments of the .nl file if they name
 * everything, else the fallback. The file must name at least the first `required`.
 */
export function chooseNames(
  file: SourceFile | undefined,
  comments: readonly (string | undefined)[],
  fallbacks: readonly string[],
  required = fallbacks.length,
): readonly string[] {
  if (!file) return areDistinct(comments) ? comments : fallbacks;
  const lines = plainFile(file)
    .text.split('\n')
    .map((line) => line.trim());
  const names = lines.filter(Boolean);
  const refuse = (message: string, line: number) =>
    new BiactiveError('input', message, { file: file.name, line, column: 1 });
  if (names.length < required || names.length > fallbacks.length)
    throw refuse(
      `${file.name} holds ${names.length} names, but the .nl file needs ${fallbacks.length}. They may come from different models.`,
      1,
    );
  const seen = new Set<string>();
  const repeated = lines.findIndex((name) => name !== '' && seen.size === seen.add(name).size);
  if (repeated >= 0) throw refuse(`The name ${lines[repeated]} is given twice.`, repeated + 1);
  return fallbacks.map((fallback, k) => names[k] ?? fallback);
}
