import type { ComponentProps, ReactNode } from 'react';

/** A small drawing in a box from (-9, -6) to (9, 6). */
export function Swatch({ children }: { readonly children: ReactNode }) {
  return (
    <svg className="plot-swatch plane-marks" viewBox="-9 -6 18 12" data-figure aria-hidden>
      {children}
    </svg>
  );
}

/** One entry of a `.plot-legend`. */
export function Key({ text, children, ...rest }: ComponentProps<'li'> & { readonly text: string }) {
  return (
    <li {...rest}>
      <Swatch>{children}</Swatch>
      <span data-figure-text>{text}</span>
    </li>
  );
}

export const SERIES_COUNT = 7;

export const seriesColour = (k: number): string => `var(--series-${(k % SERIES_COUNT) + 1})`;
