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
import { usePalette, type Palette } from '../theme/palette.ts';
import { listingQueries } from './queries.ts';
import { useCalm } from './use-calm.ts';

const MOST = { columns: 120, cells: 60_000, named: 24 };

function thinned<Column>(all: readonly Column[], { pairs }: Model): Column[] {
  const stride = Math.ceil(all.length / Math.max(8, Math.min(MOST.columns, MOST.cells / pairs.length)));
  return all.filter((_, k) => k % stride === 0 || k === all.length - 1);
}

/** Which side of each pair is zero, iterate by iterate. A long run is thinned evenly. */
export function PairStrip({ model }: { readonly model: Model }) {
  const palette = usePalette();
  const steps = useCalm(useWorkbench(stepsOf));
  const job = useMemo(() => {
    const moves = steps.flatMap(({ x, index }) => (x?.length === model.variables.length ? [{ x, index }] : []));
    const kept = thinned(moves, model);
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

  const cells = useMemo(() => {
    const colours = [palette.pieces[0], palette.pieces[1], palette.ink, palette.wash];
    return strip && { ...strip, columns: strip.columns.map(({ states }) => states), legend: PAIR_STATES, colours };
  }, [strip, palette]);
  return cells && <Strip cells={cells} subject="Which side of each pair is zero" />;
}

export const roleColours = ({ pieces, ink, wash, probe }: Palette) => [pieces[0], pieces[1], wash, ink, probe];

/** What the method does with each pair, step by step. */
export function RoleStrip({ model }: { readonly model: Model }) {
  const palette = usePalette();
  const steps = useCalm(useWorkbench(stepsOf));
  const cells = useMemo(() => {
    const all = steps.flatMap(({ roles, index }) => (roles ? [{ ...roles, index }] : []));
    const kept = thinned(all, model);
    const [indices, columns] = [kept.map(({ index }) => index), kept.map(({ states }) => states)];
    return { names: model.pairs, indices, columns, legend: all[0]?.legend ?? [], colours: roleColours(palette) };
  }, [steps, model, palette]);
  return <Strip cells={cells} subject="What the method does with each pair" />;
}

interface Cells {
  readonly names: readonly string[];
  readonly indices: readonly number[];
  /** By step and by pair, a position in `legend` and `colours`. */
  readonly columns: readonly ArrayLike<number>[];
  readonly legend: readonly string[];
  readonly colours: readonly string[];
}

function Strip({ cells, subject }: { readonly cells: Cells; readonly subject: string }) {
  const palette = usePalette();
  const chart = useMemo(() => {
    const { names, indices, columns, legend, colours } = cells;
    if (indices.length === 0) return undefined;
    const z = names.map((_, i) => columns.map((states) => states[i]));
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
        text: z.map((row, i) => row.map((state) => `${plain(names[i])}: ${plain(legend[state] ?? '')}`)),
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
    const description = `${subject} at ${plural(indices.length, 'iterate')}. It changes in ${plural(changing, 'pair')}.`;
    return { data, layout, description };
  }, [cells, subject, palette]);

  return (
    chart && (
      <Chart
        {...chart}
        onPick={({ x }) => seekStep(Number(x))}
        onHover={(point) => hover(point && { kind: 'pair', name: cells.names[Number(point.y)] })}
      />
    )
  );
}
