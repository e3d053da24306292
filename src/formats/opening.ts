import { BiactiveError, faultOf, type Fault } from '../model/errors.ts';
import { formatOf, modelFirst } from './detect.ts';
import { documentOf, type Document } from './document.ts';
import { writeAmpl } from './export/ampl.ts';
import { decodeSavedFile, isSavedFile } from './link/saved-file.ts';
import { parsed } from './questions/read.ts';
import { readProblem } from './read.ts';
import { extensionOf } from './reading.ts';
import type { SourceFile } from './source.ts';
import { likelyAsk, type Ask } from './tables/ask.ts';
import { readTables } from './tables/read.ts';
import { shapeOf, type Table } from './tables/table.ts';

/** The top left corner of a table. */
export interface TablePreview extends Pick<Table, 'name' | 'rows' | 'isGraph'> {
  readonly shape: string;
  readonly isCut: boolean;
}

/** What files turn out to be. An AMPL model opens even with a `fault`, since the editor is where it gets mended. */
export type Opening =
  | { readonly kind: 'document'; readonly document: Document; readonly fault?: Fault; readonly isTranslated?: boolean }
  | { readonly kind: 'data'; readonly files: readonly SourceFile[]; readonly fault?: Fault }
  | {
      readonly kind: 'tables';
      readonly files: readonly SourceFile[];
      readonly tables: readonly TablePreview[];
      readonly likely: Ask;
    };

const PREVIEWED = { tables: 4, order: 6 };

const previewOf = (table: Table): TablePreview => ({
  name: table.name,
  isGraph: table.isGraph,
  shape: shapeOf(table),
  rows: table.rows.slice(0, PREVIEWED.order).map((row) => row.slice(0, PREVIEWED.order)),
  isCut: Math.max(table.rows.length, table.rows[0].length) > PREVIEWED.order,
});

const declaresVariables = ({ text }: SourceFile) =>
  /(?:^|;)[ \t]*var\s+[\p{L}_][\p{L}\w]*\s*(?:[{;,<>≤≥]|integer|binary|$)/mu.test(text);

const isData = (file: SourceFile) =>
  formatOf(file) === 'ampl' &&
  (extensionOf(file.name) === 'dat' || /^\s*data\s*;/.test(file.text)) &&
  !declaresVariables(file);

function faultIn(files: readonly SourceFile[]): Fault | undefined {
  try {
    readProblem(files);
  } catch (error) {
    return faultOf(error);
  }
}

/** Lessons are also written by hand, so a mistake in the JSON gets its place. */
function savedDocument(file: SourceFile): Document {
  try {
    parsed(file);
  } catch (error) {
    const fault = faultOf(error);
    throw new BiactiveError('input', `It is cut short or damaged. ${fault.message}`, fault);
  }
  return decodeSavedFile(file);
}

/** Data files alone go with the model in `current`, in place of the data files that it has. */
export function openingOf(given: readonly SourceFile[], current: readonly SourceFile[]): Opening {
  const files = modelFirst(given);
  const [first] = files;
  const formats = files.map(formatOf);
  const refuse = ({ name }: SourceFile, cause: string) =>
    new BiactiveError('input', `${name} ${cause}`, { file: name });
  if (files.length === 1 && isSavedFile(first)) return { kind: 'document', document: savedDocument(first) };
  if (formats.every((format) => format === 'table')) {
    const tables = files.flatMap(readTables);
    return {
      kind: 'tables',
      files,
      tables: tables.slice(0, PREVIEWED.tables).map(previewOf),
      likely: likelyAsk(tables),
    };
  }
  if (files.every(isData)) {
    if (formatOf(current[0]) !== 'ampl') throw refuse(first, 'holds only data. Open it together with its model.');
    const joined = [current[0], ...files];
    const fault = faultIn(joined);
    if (fault?.file !== undefined && fault.file !== current[0].name)
      throw new BiactiveError(fault.kind, fault.message, fault);
    return { kind: 'data', files: joined, fault };
  }
  if (formats[0] === 'ampl') {
    const stranger = files.find((file, k) => formats[k] !== 'ampl' && extensionOf(file.name) !== 'dat');
    if (stranger) throw refuse(stranger, `cannot be read together with ${first.name}. Open one model at a time.`);
    const fault = faultIn(files);
    if (fault && !/\b(var|param|set|m(in|ax)imize)\s/.test(first.text))
      throw refuse(first, 'is not a model or a matrix in a format that Biactive reads.');
    return { kind: 'document', document: documentOf(files), fault };
  }
  const problem = readProblem(files);
  if (formats[0] === 'question') return { kind: 'document', document: documentOf(files) };
  const translated = { name: `${first.name.replace(/\.\w+$/, '')}.mod`, text: writeAmpl(problem) };
  return { kind: 'document', document: documentOf([translated]), isTranslated: true };
}
