import { create } from 'zustand';
import type { Document } from '../../formats/document.ts';
import { decodeLink, encodeLink } from '../../formats/link/link.ts';
import { faultOf, type Fault } from '../../model/errors.ts';
import { newId, openDocument } from '../store/document.ts';
import type { Workbench } from '../store/store.ts';

const query = new URLSearchParams(location.search);

export const isEmbedded = query.has('embed');
export const themeInAddress = (['light', 'dark'] as const).find((theme) => theme === query.get('theme'));

/** Why the link in the address cannot be opened. */
export const useLinkFault = create<{ readonly fault?: Fault }>(() => ({}));

/** The work that the address stands for. */
let linkedId: string | undefined;

export function linkTo(document: Document, search = ''): string {
  return `${location.origin}${location.pathname}${search}#${encodeLink(document)}`;
}

/** Opens the link in the address, or says why not. It returns whether there is one. */
export function openAddress(): boolean {
  useLinkFault.setState({ fault: undefined });
  if (location.hash === '') return false;
  try {
    const document = decodeLink(location.hash);
    linkedId = newId();
    openDocument(document, { id: linkedId });
  } catch (error) {
    useLinkFault.setState({ fault: faultOf(error) });
  }
  return true;
}

export function leaveLink(): void {
  linkedId = undefined;
  history.replaceState(null, '', location.pathname + location.search);
  useLinkFault.setState({ fault: undefined });
}

/** The address keeps a link only while the page shows what it holds, so that reloading never goes back on an edit. */
export function followAddress({ id, own }: Workbench): void {
  if (linkedId !== undefined && (id !== linkedId || own)) leaveLink();
}
