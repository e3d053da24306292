import type { Document } from '../../formats/document.ts';

export const titleOf = ({ title, files }: Document): string => title || files[0].name.replace(/\.\w+$/, '') || 'model';

/** A name for a download. `ending` includes its dot. */
export function fileNameOf(document: Document, ending: string): string {
  const words = titleOf(document).match(/[\p{L}\p{N}]+/gu) ?? ['model'];
  return words.join('-').slice(0, 60) + ending;
}
