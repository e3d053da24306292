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

function plain({ name, text }: SourceFile, position: number, files: readonly SourceFile[]): SourceFile {
  const isRepeated = files.findIndex((file) => file.name === name) < position;
  const isPlain = !text.includes('\r') && !text.startsWith('\ufeff');
  if (isPlain && !isRepeated) return files[position];
  return {
    name: isRepeated ? `(${position + 1}) ${name}` : name,
    text: text.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n'),
  };
}

/** Files as an editor holds them: no name twice, and, so that offsets agree, \n for line ends and no byte-order mark. */
export function asShown(files: readonly SourceFile[]): readonly SourceFile[] {
  const result = shown.get(files) ?? files.map(plain);
  shown.set(files, result.every((file, k) => file === files[k]) ? files : result);
  return shown.get(files) ?? files;
}

export const areSame = (a: readonly SourceFile[], b: readonly SourceFile[]): boolean =>
  a.length === b.length && a.every(({ name, text }, k) => name === b[k].name && text === b[k].text);

/** A binary .nl file, which any edit would spoil. */
export const isBinary = ({ text }: SourceFile): boolean => text.startsWith('b') && text.includes('\0');
