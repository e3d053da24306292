import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser named in BIACTIVE_BROWSER or found on PATH. Without one, Playwright uses its own. */
export function browserOnPath() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.BIACTIVE_BROWSER ?? candidates.find((path) => existsSync(path));
}
