import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { BiactiveError } from '../../model/errors.ts';

/** The most bytes that a link may expand to. */
export const MAX_EXPANDED = 10_000_000;
/** Deflate expands at most about a thousandfold, so the limit is never passed by more than a megabyte. */
const SLICE = 1024;
const CHECKSUM_BYTES = 4;

// Text that most documents contain, which deflate refers to for free. Every released link depends on it: never edit it.
const dictionary = strToU8(
  'tolerance iterations radius penalty sigma true,false,1e-8,0.000001,0.0001,stationary point the and is of ' +
    'set param default sum{i in 1..n} maximize s.t. data;\\n,"title":"","view":{"tab":"plane","axes":["x","y"],' +
    '"range":[[-1,1]],"step":},"probe":{"start":{"x1":0,"x2":0}{"files":[{"name":"model.mod","text":"# ' +
    '\\nvar x1 := 0;\\nvar x2 >= 0;\\nvar y\\nminimize f: (x1 - 1)^2 + (x2 - 1)^2;\\n' +
    'subject to c1: 0 <= x1 complements x2 >= 0;\\n"}],"method":"auto","options":{"',
);

/** Text as base64url: the CRC-32 of the deflated bytes, then those bytes. */
export function pack(text: string): string {
  const plain = strToU8(text);
  if (plain.length > MAX_EXPANDED) throw tooLarge('This document');
  const deflated = deflateSync(plain, { level: 9, dictionary });
  const bytes = new Uint8Array(CHECKSUM_BYTES + deflated.length);
  new DataView(bytes.buffer).setUint32(0, crc32(deflated));
  bytes.set(deflated, CHECKSUM_BYTES);
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function unpack(packed: string): string {
  if (!/^[\w-]{7,}$/.test(packed) || packed.length % 4 === 1) throw damaged();
  const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
  const deflated = bytes.subarray(CHECKSUM_BYTES);
  if (new DataView(bytes.buffer).getUint32(0) !== crc32(deflated)) throw damaged();
  try {
    return inflate(deflated);
  } catch (error) {
    throw error instanceof BiactiveError ? error : damaged();
  }
}

function inflate(deflated: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  const stream = new Inflate({ dictionary }, (chunk, final) => {
    size += chunk.length;
    if (size > MAX_EXPANDED) throw tooLarge('What this link holds');
    text += decoder.decode(chunk, { stream: !final });
  });
  for (let at = 0; at < deflated.length; at += SLICE) {
    stream.push(deflated.subarray(at, at + SLICE), at + SLICE >= deflated.length);
  }
  return text;
}

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

const damaged = () =>
  new BiactiveError('input', 'This link is cut short or damaged. Copy all of it again, or ask for it as a file.');

const tooLarge = (subject: string) =>
  new BiactiveError('limit', `${subject} is larger than ${MAX_EXPANDED / 1e6} MB, the limit for a link. Use a file.`);
