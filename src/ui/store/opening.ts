import { isSettled } from './follow.ts';
import { useWorkbench } from './store.ts';

/** Milliseconds after which the opening counts as over, for a model that takes long or has no picture. */
const LONGEST = 3000;

let onPicture: (() => void) | undefined;
const picture = new Promise<void>((resolve) => (onPicture = resolve));

/** A plot calls this when it has been drawn. */
export const pictureIsDrawn = (): void => onPicture?.();

const verdict = new Promise<void>((resolve) => {
  const unsubscribe = useWorkbench.subscribe((state) => {
    if (!isSettled(state)) return;
    unsubscribe();
    resolve();
  });
});

const opening = new Promise<void>((resolve) => {
  void Promise.all([picture, verdict]).then(() => requestAnimationFrame(() => setTimeout(resolve)));
  for (const intent of ['pointerdown', 'keydown']) addEventListener(intent, () => resolve(), { once: true });
  setTimeout(resolve, LONGEST);
});

/** Large code waits for this, so that the first picture and verdict have the network and the processor to themselves. */
export const afterOpening = (): Promise<void> => opening;
