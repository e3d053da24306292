import type * as Plotly from 'plotly.js';

export type PlotlyCore = typeof Plotly;

/** Every other kind of trace than `scatter` is loaded when a chart first uses it. */
const TRACES: Readonly<Record<string, (() => Promise<{ default: unknown }>) | undefined>> = {
  bar: () => import('plotly.js/lib/bar'),
  contour: () => import('plotly.js/lib/contour'),
  heatmap: () => import('plotly.js/lib/heatmap'),
  mesh3d: () => import('plotly.js/lib/mesh3d'),
  scatter3d: () => import('plotly.js/lib/scatter3d'),
};

let core: PlotlyCore | undefined;
const registered = new Set(['scatter']);

/** Plotly, if it can draw these traces now. */
export const loadedPlotly = (types: readonly string[]): PlotlyCore | undefined =>
  types.every((type) => registered.has(type)) ? core : undefined;

export async function loadPlotly(types: readonly string[]): Promise<PlotlyCore> {
  const plotly = (core ??= (await import('./plotly.ts')).default);
  for (const type of types.filter((own) => !registered.has(own))) {
    const load = TRACES[type];
    if (!load) throw new Error(`Plotly's trace "${type}" is not in the bundle.`);
    plotly.register((await load()).default as Parameters<PlotlyCore['register']>[0]);
    registered.add(type);
  }
  return plotly;
}
