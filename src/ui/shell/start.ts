import { titleOf } from '../export/file-name.ts';
import { followWork, reopenLastWork } from '../keeping/autosave.ts';
import { followQuiz } from '../lessons/quiz.ts';
import { isEmbedded, openAddress, themeInAddress, followAddress } from '../share/address.ts';
import { openDocument } from '../store/document.ts';
import { startFollowing } from '../store/follow.ts';
import { afterOpening } from '../store/opening.ts';
import type { Workbench } from '../store/store.ts';
import { showAs } from '../theme/appearance.ts';
import { FIRST_EXAMPLE, leaveFirstExample } from './first-example.ts';
import { listenForShortcuts } from './shortcuts.ts';

/** Milliseconds after the opening at which the rest of the build is fetched for use offline. */
const OFFLINE_DELAY = 2000;

export function start(): void {
  startFollowing(leaveFirstExample, followTitle, followQuiz, ...(isEmbedded ? [] : [followAddress, followWork]));
  if (themeInAddress) showAs({ choice: themeInAddress });
  addEventListener('hashchange', openAddress);
  if (!openAddress()) void openUsualWork();
  if (isEmbedded) return;
  listenForShortcuts();
  void afterOpening().then(() => setTimeout(workOffline, OFFLINE_DELAY));
}

function workOffline(): void {
  import('../offline/offline.ts').then((offline) => offline.workOffline(), console.warn);
}

/** What the page shows without a link: the visitor's last work, or the first example. */
export async function openUsualWork(): Promise<void> {
  if (isEmbedded || !(await reopenLastWork())) openDocument(FIRST_EXAMPLE);
}

function followTitle(state: Workbench, before: Workbench): void {
  if (state.document !== before.document) document.title = `${titleOf(state.document)} · Biactive`;
}
