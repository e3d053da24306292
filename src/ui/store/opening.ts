import { isSettled } from './follow.ts';
import { useWorkbench } from './store.ts';

/** In milliseconds: how long the picture and the verdict wait for each other, and the whole opening for either. */
const PATIENCE = { second: 2000, first: 8000 };

let onPicture: (() => void) | undefined;
const picture = new Promise<void>((resolve) => (onPicture = resolve));

/** A plot calls this when it has been drawn. */
export const pictureIsDrawn = (): void => onPicture?.();

const verdict = new Promise<void>((resolve) => {
  const unsubscribe = useWorkbench.subscribe((state) => {
    if (!isSettled(state)) return;
    unsubscribe();
    // A model that cannot be read has no picture to wait for.
    if (state.fault) pictureIsDrawn();
    resolve();
  });
});

const opening = new Promise<void>((resolve) => {
  void Promise.all([picture, verdict]).then(() => requestAnimationFrame(() => setTimeout(resolve)));
  for (const intent of ['pointerdown', 'keydown']) addEventListener(intent, () => resolve(), { once: true });
  void Promise.race([picture, verdict]).then(() => setTimeout(resolve, PATIENCE.second));
  setTimeout(resolve, PATIENCE.first);
});

/** Large code waits for this, so that the first picture and verdict have the network and the processor to themselves. */
export const afterOpening = (): Promise<void> => opening;

/** The same for a query that would otherwise stand before the picture in its worker's queue. */
export const askedAfterOpening =
  <Args extends unknown[], Value>(query: (...args: Args) => Promise<Value>) =>
  (...args: Args): Promise<Value> =>
    opening.then(() => query(...args));
