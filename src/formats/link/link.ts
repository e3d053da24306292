import { BiactiveError } from '../../model/errors.ts';
import { documentFrom, toJson, type Document } from '../document.ts';
import { decodeHandwritten, isHandwritten } from './handwritten.ts';
import { pack, unpack } from './packing.ts';

const VERSION = 1;

/** Beyond this many characters, mail and chat programs may cut an address. */
export const TRAVEL_LENGTH = 8000;

/** The fragment of a share link, without its `#`. Give the options in full, so that new defaults cannot change it. */
export const encodeLink = (document: Document): string => `v${VERSION}.${pack(toJson(document))}`;

/** Reads the compact form and the hand-written one. It gives the document that was shared, or throws. */
export function decodeLink(fragment: string): Document {
  const text = fragment.replace(/^#/, '');
  if (isHandwritten(text)) return decodeHandwritten(text);
  const [, version, packed] = /^v(\d+)\.(.*)$/s.exec(text) ?? [];
  if (Number(version) > VERSION) {
    const advice = 'Reload the page to update it, or open the link where it was made.';
    throw new BiactiveError('unsupported', `This link was made by a newer version of Biactive. ${advice}`);
  }
  if (Number(version) !== VERSION) {
    const expected = 'After the "#" it should start with "v1." or "model=".';
    throw new BiactiveError('input', `This link is cut short, or is not a link to a model. ${expected}`);
  }
  // A link at the end of a sentence often takes the punctuation along.
  return documentFrom(parsed(unpack(packed.replace(/[.,;:!?)\]]+$/, ''))), 'This link');
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
