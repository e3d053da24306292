import { useEffect, useRef, useState } from 'react';

/** In milliseconds. */
const INTERVAL = 400;

/** Follows a value, but changes only so often: a long run sends steps faster than a chart is worth redrawing. */
export function useCalm<Value>(value: Value): Value {
  const [shown, show] = useState(value);
  const lastShown = useRef(-Infinity);
  useEffect(() => {
    const timer = setTimeout(
      () => {
        lastShown.current = performance.now();
        show(value);
      },
      Math.max(0, lastShown.current + INTERVAL - performance.now()),
    );
    return () => clearTimeout(timer);
  }, [value]);
  return shown;
}
