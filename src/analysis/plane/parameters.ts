import type { ScalarParameter } from '../../formats/ampl/sliders.ts';
import type { SourceFile } from '../../formats/source.ts';

export type Setting = readonly [parameter: ScalarParameter, value: number];

/** The files with other numbers written for these parameters. */
export function withValues(files: readonly SourceFile[], settings: readonly Setting[]): SourceFile[] {
  const fromTheEnd = settings.toSorted(([a], [b]) => b.start - a.start);
  return files.map((file) => ({
    ...file,
    text: fromTheEnd.reduce(
      (text, [{ file: name, start, end }, value]) =>
        name === file.name ? `${text.slice(0, start)}${value}${text.slice(end)}` : text,
      file.text,
    ),
  }));
}
