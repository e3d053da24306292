import { BiactiveError } from '../model/errors.ts';
import { isSavedFile } from './link/saved-file.ts';
import type { SourceFile } from './source.ts';

export const LARGEST_FILE = 100_000_000;

const SAMPLE = 4096;
// Node's own decoder reads these bytes as Latin-1 in some versions.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Each byte as the character with its code. */
function bytesAsText(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(Uint16Array.from(bytes));
}

const isBinaryNl = (bytes: Uint8Array): boolean =>
  /^b\d+[^\n]*\n *\d+ +\d+ +\d+/.test(bytesAsText(bytes.subarray(0, SAMPLE)));

/** By the byte-order mark, or by the zero bytes that plain text has in UTF-16. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = [0, 0];
  sample.forEach((byte, k) => (zeros[k % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Western text has no such runs: they are Cyrillic or East Asian, or UTF-8 with a stray byte elsewhere. */
const NOT_WESTERN = /[\xc0-\xff]{4}|[\xa1-\xff]{5}|[\xc2\xc3][\x80-\xbf]/;

function textOf(name: string, bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = bytesAsText(bytes).replace(/^\xef\xbb\xbf/, '');
    // A saved file may be a lesson, whose words matter as a model's comments do not.
    const at = isSavedFile({ name, text }) ? text.search(NOT_WESTERN) : -1;
    if (at >= 0) {
      const line = text.slice(0, at).split('\n').length;
      throw new BiactiveError('input', `${name} is in an encoding that cannot be told. Save it as UTF-8.`, {
        file: name,
        line,
      });
    }
    return text.replace(/[\x80-\x9f]/g, (mark) => WINDOWS_1252[mark.charCodeAt(0) - 0x80]);
  }
}

/** A file as people save them, as text whose lines end in \n. A binary .nl file keeps one character a byte. */
export function decodeFile(name: string, bytes: Uint8Array): SourceFile {
  if (bytes.length > LARGEST_FILE) {
    const message = `${name} has ${Math.ceil(bytes.length / 1e6)} MB. The limit for one file is ${LARGEST_FILE / 1e6} MB.`;
    throw new BiactiveError('limit', message, { file: name });
  }
  if (isBinaryNl(bytes)) return { name, text: bytesAsText(bytes) };
  const text = textOf(name, bytes);
  if (text.includes('\0')) {
    const advice = text.startsWith('PK')
      ? 'Unpack an archive, and save a spreadsheet as CSV.'
      : 'Save it as plain text.';
    throw new BiactiveError('input', `${name} is not a text file. ${advice}`, { file: name });
  }
  return { name, text: text.replace(/\r\r\n|\r\n?/g, '\n') };
}
