import { notify } from '../store/notices.ts';

/** Milliseconds that the browser gets to start a download. */
const DOWNLOAD_TIME = 60_000;

export function download(name: string, content: BlobPart, type = 'text/plain'): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

/** Whether the text reached the clipboard. Browsers refuse over plain HTTP and in some frames. */
export async function tryCopy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Copies and says so, or offers the text as a file. `what` starts a sentence: "The verdict". */
export async function copy(text: string, what: string): Promise<void> {
  if (await tryCopy(text)) return notify({ text: `${what} is copied.` });
  const action = { label: 'Download it', run: () => download('biactive.txt', text) };
  notify({ text: `${what} was not copied: the browser keeps the clipboard closed.`, alert: true, action });
}
