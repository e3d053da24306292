import { useLayoutEffect, useState } from 'react';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** In whole pixels. Undefined while the element is absent or hidden. */
export function useSize(element: Element | null): Size | undefined {
  const [size, setSize] = useState<Size>();
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      if (width === 0 || height === 0) return;
      setSize((old) => (old?.width === width && old.height === height ? old : { width, height }));
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** The greatest height that the element has had at its present width, so that what is beside it need not jump back. */
export function useTallest(element: HTMLElement | null, key: string): number | undefined {
  const size = useSize(element);
  const [tallest, setTallest] = useState<{ key: string; size?: Size; height?: number }>({ key });
  if (tallest.key !== key || tallest.size !== size) {
    const isAlike = tallest.key === key && (!tallest.size || tallest.size.width === size?.width);
    setTallest({ key, size, height: isAlike ? element?.offsetHeight : undefined });
  }
  return tallest.height;
}
