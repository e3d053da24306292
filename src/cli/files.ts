import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { decodeFile } from '../formats/decode.ts';
import type { NamedPoint } from '../formats/document.ts';
import { parsePoint } from '../formats/point.ts';
import type { SourceFile } from '../formats/source.ts';
import { BiactiveError } from '../model/errors.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function loadFile(file: string): SourceFile {
  let bytes;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new BiactiveError('input', `${file} cannot be read: ${CAUSES[code] ?? message}.`, { file });
  }
  return decodeFile(file, bytes);
}

export function saveFile(file: string, text: string): void {
  try {
    writeFileSync(file, text);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const cause = code === 'ENOENT' ? 'its folder does not exist' : (CAUSES[code] ?? message);
    throw new BiactiveError('input', `${file} cannot be written: ${cause}.`, { file });
  }
}

export function loadFiles(paths: readonly string[]): SourceFile[] {
  if (paths.length === 0) throw new BiactiveError('input', 'Name a model file, and then its data files if it has any.');
  return paths.map(loadFile);
}

export function loadJson(file: string): unknown {
  const { text } = loadFile(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new BiactiveError('input', `${file} is not JSON: ${(error as Error).message}`, { file });
  }
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `x1=2,x2=0`, or a JSON file that holds a point or an earlier result. */
export function loadPoint(given: string): NamedPoint {
  if (given.includes('=') && !existsSync(given)) return parsePoint(given);
  const json = loadJson(given);
  const point = isRecord(json) && (isRecord(json.x) || json.x === null) ? json.x : json;
  const refuse = (cause: string) => new BiactiveError('input', `${given} ${cause}.`, { file: given });
  if (!isRecord(point)) throw refuse('holds no point. Write one as {"x[1]": 2}');
  const odd = Object.keys(point).find((name) => typeof point[name] !== 'number');
  if (odd !== undefined) throw refuse(`gives ${odd} the value ${JSON.stringify(point[odd])}, which is not a number`);
  return point as NamedPoint;
}
