import { create } from 'zustand';
import type { LessonStep } from '../../formats/lesson.ts';

const KEY = 'biactive.ticks';
const MOST_KEPT = 2000;

/** A step is known by its words (FNV-1a), so its tick holds whether it came from the list, a link or a file. */
function nameOf({ title, text, task }: LessonStep): number {
  const words = [title, text, task?.ask].join('\n');
  let hash = 0x811c9dc5;
  for (let k = 0; k < words.length; k++) hash = Math.imul(hash ^ words.charCodeAt(k), 0x01000193);
  return hash;
}

function stored(): readonly unknown[] | undefined {
  try {
    const ticks: unknown = JSON.parse(localStorage.getItem(KEY) ?? '[]');
    return Array.isArray(ticks) ? ticks : [];
  } catch {
    return undefined;
  }
}

/** The steps that were answered rightly in this browser. A quiz still hides its verdict on each new visit. */
const useTicks = create(() => ({ ticks: stored() ?? [] }));

export function useIsTicked(): (step: LessonStep) => boolean {
  const { ticks } = useTicks();
  return (step) => ticks.includes(nameOf(step));
}

export function setTicks(steps: readonly LessonStep[], ticked: boolean): void {
  const names: unknown[] = steps.map(nameOf);
  // Another tab may have added some.
  const others = (stored() ?? useTicks.getState().ticks).filter((name) => !names.includes(name));
  const ticks = (ticked ? [...others, ...names] : others).slice(-MOST_KEPT);
  useTicks.setState({ ticks });
  try {
    localStorage.setItem(KEY, JSON.stringify(ticks));
  } catch {
    // Without storage they last until the page is closed.
  }
}
