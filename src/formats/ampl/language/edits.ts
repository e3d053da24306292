import type { SourceFile } from '../../source.ts';
import type { FileRange } from '../sources.ts';

export interface FileEdit extends FileRange {
  readonly text: string;
}

/** The files after edits that do not overlap. */
export function edited(files: readonly SourceFile[], edits: readonly FileEdit[]): SourceFile[] {
  return files.map(({ name, text }) => {
    const own = edits.filter(({ file }) => file === name).sort((a, b) => a.start - b.start);
    const parts = own.map((edit, k) => text.slice(own[k - 1]?.end ?? 0, edit.start) + edit.text);
    return { name, text: parts.join('') + text.slice(own.at(-1)?.end ?? 0) };
  });
}
