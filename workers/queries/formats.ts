import { decodeFile, LARGEST_FILE } from '../../src/formats/decode.ts';
import type { ExportFormat } from '../../src/formats/export/formats.ts';
import { writeProblem } from '../../src/formats/export/write.ts';
import { followerToKkt, markableParts } from '../../src/formats/kkt/follower.ts';
import { openingOf } from '../../src/formats/opening.ts';
import type { SourceFile } from '../../src/formats/source.ts';
import { questionAbout, type Asked } from '../../src/formats/tables/ask.ts';
import { readTables } from '../../src/formats/tables/read.ts';
import { BiactiveError } from '../../src/model/errors.ts';
import type { QueryContext } from '../protocol.ts';

const MOST_FILES = 100;

async function decoded(file: File): Promise<SourceFile> {
  const { name, size } = file;
  if (size > LARGEST_FILE)
    throw new BiactiveError('limit', `${name} is larger than ${LARGEST_FILE / 1e6} MB, which is the limit.`);
  const bytes = await file.arrayBuffer().catch(() => {
    throw new BiactiveError('input', `${name} cannot be read. If it is a folder, choose the files in it.`);
  });
  return decodeFile(name, new Uint8Array(bytes));
}

export async function open(context: QueryContext, picked: readonly File[]) {
  if (picked.length > MOST_FILES)
    throw new BiactiveError('limit', `At most ${MOST_FILES} files can be opened together.`);
  return openingOf(await Promise.all(picked.map(decoded)), context.files);
}

export const question = ({ files }: QueryContext, asked: Asked) => questionAbout(files.flatMap(readTables), asked);

export const written = async (context: QueryContext, format: ExportFormat) =>
  writeProblem(await context.problem(), format);

export const parts = ({ files }: QueryContext) => markableParts(files);

export const kkt = ({ files }: QueryContext, marked: readonly string[]) => followerToKkt(files, marked);
