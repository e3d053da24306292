import { BiactiveError } from '../../model/errors.ts';
import { documentFrom, toJson, type Document } from '../document.ts';
import type { SourceFile } from '../source.ts';

const VERSION = 1;
export const SAVED_EXTENSION = '.biactive';

/** Browsers and mail programs rename files, so the content counts as much as the name. */
export const isSavedFile = ({ name, text }: SourceFile): boolean =>
  name.toLowerCase().endsWith(SAVED_EXTENSION) || /^\s*\{\s*"biactive"\s*:/.test(text);

/** What a link holds, as JSON that people can read. */
export const encodeSavedFile = (document: Document): string => `${toJson({ biactive: VERSION, ...document }, 2)}\n`;

export function decodeSavedFile({ name, text }: SourceFile): Document {
  let data: { biactive?: unknown } | null;
  try {
    data = JSON.parse(text) as typeof data;
  } catch {
    throw new BiactiveError('input', `${name} is cut short or damaged: it is not whole JSON.`);
  }
  if (typeof data?.biactive !== 'number') throw new BiactiveError('input', `${name} was not saved by Biactive.`);
  if (data.biactive > VERSION) {
    throw new BiactiveError('unsupported', `${name} was saved by a newer version of Biactive. Reload to update.`);
  }
  return documentFrom(data, name);
}
