import { expect, it } from 'vitest';
import { decodeFile, LARGEST_FILE } from './decode.ts';

const text = 'var x; # café – “2”\nminimize f: x;\n';
const utf16 = (content) => Buffer.from(content, 'utf16le');

it.each([
  ['UTF-8', Buffer.from(text)],
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['UTF-16', utf16(`\ufeff${text}`)],
  ['UTF-16, big end first', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16 without a mark', utf16(text)],
  ['Windows-1252', Buffer.from('var x; # caf\xe9 \x96 \x932\x94\nminimize f: x;\n', 'latin1')],
  ['Windows line ends', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['old Mac line ends', Buffer.from(text.replaceAll('\n', '\r'))],
])('reads %s', (_, bytes) => expect(decodeFile('a.mod', bytes).text).toBe(text));

it('keeps every byte of a binary .nl file', () => {
  const content = 'b3 1 1 0\n 2 1 1 0 0\nC\0\0\r\n\x80\xff';
  expect(decodeFile('a.nl', Buffer.from(content, 'latin1')).text).toBe(content);
});

it('refuses what is not text, and what is too large', () => {
  expect(() => decodeFile('a.xlsx', Buffer.from('PK\x03\x04\x14\0xl/workbook.xml'))).toThrow(
    'save a spreadsheet as CSV',
  );
  expect(() => decodeFile('a.dat', new Uint8Array(LARGEST_FILE + 1))).toThrow('The limit for one file is 100 MB');
});
