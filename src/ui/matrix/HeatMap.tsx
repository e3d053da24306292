import { useLayoutEffect, useRef, type ComponentProps } from 'react';
import { usePalette } from '../theme/palette.ts';

type Rows = readonly ArrayLike<number>[];

/** Beyond this order the entries are shown as colours alone. */
export const LARGEST_PRINTED = 7;

export const largestIn = (rows: Rows): number =>
  rows.reduce((most: number, row) => Array.from(row).reduce((own, value) => Math.max(own, Math.abs(value)), most), 0);

/** A wash that leaves the number on it legible. */
export const heatOf = (value: number, largest: number): string =>
  `color-mix(in srgb, var(${value < 0 ? '--fails' : '--piece-1'}) ${Math.round((38 * Math.abs(value)) / (largest || 1))}%, transparent)`;

/** One pixel for each entry, for a matrix too large to print. */
export function HeatMap({
  rows,
  largest,
  ...rest
}: { readonly rows: Rows; readonly largest: number } & ComponentProps<'canvas'>) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { fails, pieces } = usePalette();
  const [height, width] = [rows.length, rows[0].length];
  useLayoutEffect(() => {
    const [negative, positive] = [fails, pieces[0]].map((colour) =>
      [1, 3, 5].map((k) => parseInt(colour.slice(k, k + 2), 16)),
    );
    const image = new ImageData(width, height);
    rows.forEach((row, i) => {
      for (let j = 0, at = 4 * i * width; j < width; j++, at += 4) {
        image.data.set(row[j] < 0 ? negative : positive, at);
        image.data[at + 3] = 150 * Math.sqrt(Math.abs(row[j]) / (largest || 1));
      }
    });
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [rows, largest, width, height, fails, pieces]);
  return <canvas ref={canvas} className="matrix-heat" width={width} height={height} role="img" data-figure {...rest} />;
}
