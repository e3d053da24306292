import { TRAVEL_LENGTH } from '../../formats/link/link.ts';
import { encodeSavedFile, SAVED_EXTENSION } from '../../formats/link/saved-file.ts';
import { download, tryCopy } from '../components/hand-over.ts';
import { fileNameOf } from '../export/file-name.ts';
import { showDialog } from '../store/dialogs.ts';
import { loadMethods } from '../store/follow.ts';
import { notify } from '../store/notices.ts';
import { snapshotOf } from '../store/snapshot.ts';
import { useWorkbench } from '../store/store.ts';
import { linkTo } from './address.ts';

const showMore = () => showDialog('share');

/** Copies the link at once. The dialog opens only if there is something to explain. */
export async function share(): Promise<void> {
  try {
    // Safari opens the clipboard only if nothing was awaited since the click.
    if (useWorkbench.getState().methods.length === 0) await loadMethods();
    const link = linkTo(snapshotOf(useWorkbench.getState()));
    if (!(await tryCopy(link)) || link.length > TRAVEL_LENGTH) return showMore();
    notify({ text: 'The link is copied.', action: { label: 'QR code and embedding', run: showMore } });
  } catch {
    showMore();
  }
}

export function saveAsFile(): void {
  const document = snapshotOf(useWorkbench.getState());
  download(fileNameOf(document, SAVED_EXTENSION), encodeSavedFile(document), 'application/octet-stream');
}
