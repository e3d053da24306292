import { useEffect, useState } from 'react';
import { positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';

/** In seconds: what one step of a short run gets, and the most that a whole run takes. */
const PACE = { step: 0.9, run: 20 };

/** Replays the run by the clock, so that a slow plot skips steps rather than slows down. */
export function usePlayback(speed: number): { playing: boolean; toggle(): void } {
  const [playing, setPlaying] = useState(false);

  useEffect(() => {
    if (!playing) return;
    const { run } = useWorkbench.getState();
    let place = positionOf(useWorkbench.getState());
    let then = performance.now();
    let frame = requestAnimationFrame(function advance() {
      const state = useWorkbench.getState();
      const count = stepsOf(state).length;
      const overtaken = state.run?.began !== run?.began || positionOf(state) !== Math.floor(place);
      if (overtaken || state.cursor === undefined) return setPlaying(false);
      const now = performance.now();
      place += ((now - then) / 1000) * speed * Math.max(1 / PACE.step, count / PACE.run);
      then = now;
      if (Math.floor(place) !== state.cursor) seek(Math.floor(place));
      frame = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(frame);
  }, [playing, speed]);

  function toggle(): void {
    if (!playing && useWorkbench.getState().cursor === undefined) seek(0);
    setPlaying(!playing);
  }
  return { playing, toggle };
}
