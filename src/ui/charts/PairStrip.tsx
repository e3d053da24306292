import type { Data, Layout } from 'plotly.js';
import { useMemo } from 'react';
import { PAIR_STATES } from '../../analysis/plane/pair-states.ts';
import { plural } from '../../numerics/format.ts';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, plain } from '../plot/style.ts';
import { useJob } from '../plot/use-job.ts';
import { seekStep, stepsOf } from '../store/cursor.ts';
import { hover } from '../store/linking.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import { listingQueries } from './queries.ts';
import { useCalm } from './use-calm.ts';

const MOST = { columns: 120, cells: 60_000, named: 24 };

/** Which side of each pair is zero, iterate by iterate. A long run is thinned evenly. */
export function PairStrip({ model }: { readonly model: Model }) {
  const palette = usePalette();
  const steps = useCalm(useWorkbench(stepsOf));
  const job = useMemo(() => {
    const moves = steps.flatMap(({ x, index }) => (x?.length === model.variables.length ? [{ x, index }] : []));
    const stride = Math.ceil(moves.length / Math.max(8, Math.min(MOST.columns, MOST.cells / model.pairs.length)));
    const kept = moves.filter((_, k) => k % stride === 0 || k === moves.length - 1);
    return async (signal: AbortSignal) => ({
      names: model.pairs,
      indices: kept.map(({ index }) => index),
      columns: await listingQueries.pairs(
        { files: model.files, signal },
        kept.map(({ x }) => x),
      ),
    });
  }, [steps, model]);
  const strip = useJob(job).value;

  const chart = useMemo(() => {
    if (!strip?.indices.length) return undefined;
    const { names, indices, columns } = strip;
    const colours = [palette.pieces[0], palette.pieces[1], palette.ink, palette.wash];
    const z = names.map((_, i) => columns.map(({ states }) => states[i]));
    const isSmall = names.length <= MOST.named;
    const data = [
      {
        type: 'heatmap',
        z,
        x: indices.map(String),
        zmin: -0.5,
        zmax: colours.length - 0.5,
        colorscale: colours.flatMap((colour, k) => [k, k + 1].map((end) => [end / colours.length, colour])),
        showscale: false,
        xgap: indices.length <= 40 ? 1 : 0,
        ygap: isSmall ? 1 : 0,
        text: z.map((row, i) => row.map((state) => `${plain(names[i])}: ${PAIR_STATES[state]}`)),
        hoverinfo: 'text',
      },
    ] as unknown as Data[];
    const layout: Partial<Layout> = {
      xaxis: { ...axisStyle(palette, 'step'), type: 'category', nticks: 8, tickangle: 0 },
      yaxis: {
        ...axisStyle(palette, isSmall ? '' : 'pair'),
        autorange: 'reversed',
        automargin: true,
        ...(isSmall && { tickvals: [...names.keys()], ticktext: names.map(plain) }),
      },
    };
    const changing = z.filter((row) => row.some((state) => state !== row[0])).length;
    const description = `Which side of each pair is zero at ${plural(indices.length, 'iterate')}. It changes in ${plural(changing, 'pair')}.`;
    return { data, layout, description };
  }, [strip, palette]);

  return (
    chart && (
      <Chart
        {...chart}
        onPick={({ x }) => seekStep(Number(x))}
        onHover={(point) => hover(point && { kind: 'pair', name: model.pairs[Number(point.y)] })}
      />
    )
  );
}
