/// <reference types="vite-plugin-pwa/vanillajs" />
import { registerSW } from 'virtual:pwa-register';
import { notify } from '../store/notices.ts';

/** Milliseconds between two looks for an update, in a tab that stays open. */
const UPDATE_INTERVAL = 3_600_000;

/** Keeps the whole build in the browser's cache. A new version waits until the visitor asks for it. */
export function workOffline(): void {
  const update = registerSW({
    immediate: true,
    onNeedRefresh() {
      notify({ text: 'A new version of Biactive is ready.', lasting: true, action: { label: 'Update', run: reload } });
    },
    onRegisteredSW(_, registration) {
      // Without a network there is no update to find.
      setInterval(() => registration?.update().catch(() => undefined), UPDATE_INTERVAL);
    },
  });
  function reload(): void {
    navigator.serviceWorker.addEventListener('controllerchange', () => location.reload());
    void update();
  }
}
