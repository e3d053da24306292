import type { Layout, LayoutAxis } from 'plotly.js';
import type { Palette } from '../theme/palette.ts';
import { SERIES_COUNT } from './Key.tsx';

/** Plotly reads some HTML in every label. Whatever comes from a model goes through this first. */
export const plain = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('%{', '%&#123;');

export function axisStyle({ rule, muted, ink, scale }: Palette, title = ''): Partial<LayoutAxis> {
  return {
    title: { text: plain(title), font: { color: ink, size: 14 * scale }, standoff: 6 },
    showgrid: false,
    gridcolor: rule,
    zeroline: false,
    showline: true,
    linecolor: muted,
    ticks: 'outside',
    ticklen: 4,
    tickcolor: muted,
    exponentformat: 'power',
  };
}

export function layoutStyle({ paper, muted, ink, rule, fonts, scale }: Palette): Partial<Layout> {
  return {
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    font: { family: fonts.sans, size: 12.5 * scale, color: muted },
    margin: { l: 62 * scale, r: 16 * scale, t: 12 * scale, b: 44 * scale },
    showlegend: false,
    hovermode: 'closest',
    hoverlabel: { bgcolor: paper, bordercolor: rule, font: { color: ink, family: fonts.sans } },
  };
}

/** Several lines as the coordinates of one trace. */
export function joined(lines: readonly (readonly ArrayLike<number>[])[], coordinate: number): (number | null)[] {
  return lines.flatMap((line) => [...line.map((at) => at[coordinate]), null]);
}

/** `seriesColour` as a value. Read it while rendering with the palette, which changes with the theme. */
export const seriesValue = (k: number): string =>
  getComputedStyle(document.documentElement)
    .getPropertyValue(`--series-${(k % SERIES_COUNT) + 1}`)
    .trim();

/** For the k-th of several lines: ink first, and a dash of its own beside its colour. */
export function lineStyle({ ink, scale }: Palette, k: number) {
  const dashes = ['solid', 'dash', 'dot', 'dashdot'] as const;
  return { color: k === 0 ? ink : seriesValue(k - 1), width: 1.6 * scale, dash: dashes[k % dashes.length] };
}

/** An upright line across the chart, if there is a place to mark. */
export function markAt({ probe }: Palette, x: number | undefined): Layout['shapes'] {
  return x === undefined
    ? []
    : [{ type: 'line', x0: x, x1: x, yref: 'paper', y0: 0, y1: 1, line: { color: probe, width: 1.5 } }];
}
