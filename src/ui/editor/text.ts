import type { Edit } from '../../formats/ampl/mistake.ts';
import type { SourceFile } from '../../formats/source.ts';

const isLowSurrogate = (text: string, at: number) => (text.charCodeAt(at) & 0xfc00) === 0xdc00;

/** The one edit that turns `before` into `after` and keeps all that they share at both ends. */
export function changeBetween(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  if (start > 0 && isLowSurrogate(before, start)) start--;
  while (
    tail < shorter - start &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  )
    tail++;
  if (tail > 0 && isLowSurrogate(before, before.length - tail)) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}

const shown = new WeakMap<readonly SourceFile[], readonly SourceFile[]>();

/** Files as an editor holds them, with \n for line ends and no byte-order mark, so that offsets agree. */
export function asShown(files: readonly SourceFile[]): readonly SourceFile[] {
  const isPlain = ({ text }: SourceFile) => !text.includes('\r') && !text.startsWith('\ufeff');
  const plain = ({ name, text }: SourceFile) => ({ name, text: text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n') });
  const result = shown.get(files) ?? (files.every(isPlain) ? files : files.map(plain));
  shown.set(files, result);
  return result;
}

export const areSame = (a: readonly SourceFile[], b: readonly SourceFile[]): boolean =>
  a.length === b.length && a.every(({ name, text }, k) => name === b[k].name && text === b[k].text);

/** A binary .nl file, which any edit would spoil. */
export const isBinary = ({ text }: SourceFile): boolean => text.startsWith('b') && text.includes('\0');
