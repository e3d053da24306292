import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { SourceFile } from '../src/formats/source.ts';

/** Public collections are not part of the project. BIACTIVE_DATA names the folder that holds them. */
export const DATA = process.env.BIACTIVE_DATA ?? fileURLToPath(new URL('../../shared/data', import.meta.url));

export interface Entry {
  readonly name: string;
  readonly paths: readonly string[];
  readonly sense: 'min' | 'max' | null;
  readonly best: number | null;
  readonly status: string | null;
  readonly variables: number | null;
}

/** The problems of one collection; none if it is absent. */
export function collection(name: string, only = /./): Entry[] {
  const index = join(DATA, name, 'index.json');
  if (!existsSync(index)) return [];
  const rows = JSON.parse(readFileSync(index, 'utf8')) as (Entry & { files: string[] })[];
  return rows
    .filter((row) => only.test(row.name))
    .map((row) => ({ ...row, paths: row.files.map((file) => join(DATA, name, file)) }));
}

export const filesOf = ({ paths }: Entry): SourceFile[] =>
  paths.map((name) => ({ name, text: readFileSync(name, 'utf8') }));
