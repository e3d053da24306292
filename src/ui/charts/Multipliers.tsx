import type { Data, Layout } from 'plotly.js';
import { useMemo } from 'react';
import { plural } from '../../numerics/format.ts';
import type { Vector } from '../../numerics/vector.ts';
import { Chart } from '../plot/Chart.tsx';
import { axisStyle, lineStyle, plain } from '../plot/style.ts';
import { stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import { Details } from './StepDetails.tsx';

/** Pairs. */
const MOST = { drawn: 6, listed: 200 };

/** A method's estimates of each pair's multipliers, and the way that they have come. */
export function Multipliers({ nu, xi, upTo }: { readonly nu: Vector; readonly xi: Vector; readonly upTo: number }) {
  const palette = usePalette();
  const steps = useWorkbench(stepsOf);
  const names = useWorkbench(({ model }) => model?.pairs);
  const chart = useMemo(() => {
    const trail = steps.flatMap(({ index, multipliers }) => (multipliers && index <= upTo ? [multipliers] : []));
    const data = (names ?? []).slice(0, MOST.drawn).map((name, i): Data => {
      const [x, y] = [trail.map((at) => at.nu[i]), trail.map((at) => at.xi[i])];
      const size = trail.map((_, k) => (k === trail.length - 1 ? 11 : 4) * palette.scale);
      const marker = { size, opacity: 1, line: { width: 0 } };
      return { type: 'scatter', mode: 'lines+markers', name: plain(name), x, y, line: lineStyle(palette, i), marker };
    });
    const axis = (title: string) => ({
      ...axisStyle(palette, title),
      zeroline: true,
      zerolinecolor: palette.contour,
      rangemode: 'tozero' as const,
    });
    const layout: Partial<Layout> = { xaxis: axis('ν, of G'), yaxis: axis('ξ, of H'), showlegend: true };
    return { data, layout };
  }, [steps, upTo, names, palette]);
  if (!names?.length) return null;
  const title = `Estimates of the multipliers${names.length > MOST.drawn ? `, for the first ${plural(MOST.drawn, 'pair')}` : ''}`;
  return (
    <>
      <div className="charts-figure">
        <h3 data-figure-text>{title}</h3>
        <Chart {...chart} description={`${title}, up to step ${upTo}. The table below has the latest.`} />
      </div>
      <Details columns={['pair', 'ν', 'ξ']} rows={names.slice(0, MOST.listed).map((name, i) => [name, nu[i], xi[i]])} />
    </>
  );
}
