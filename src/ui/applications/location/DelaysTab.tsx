import type { Data, Layout } from 'plotly.js';
import { useMemo, useState } from 'react';
import {
  samplesOf,
  stepsAbove,
  stepsBelow,
  tangentCorners,
  type Corner,
} from '../../../methods/applications/mip-ec/location/estimates.ts';
import { delay } from '../../../methods/applications/mip-ec/location/queue.ts';
import { designsAt, everyDesign, limitsOf } from '../../../methods/applications/mip-ec/location/scope.ts';
import { serversAt, type Location } from '../../../model/questions/location/location.ts';
import { total } from '../../../numerics/dense/matrix.ts';
import { formatNumber, plural } from '../../../numerics/format.ts';
import { Chart } from '../../plot/Chart.tsx';
import { axisStyle } from '../../plot/style.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePalette } from '../../theme/palette.ts';
import { useLocation, useShown, type Shown } from './use-location.ts';

/** The delay at one site, with the straight lines that stand for it in the relaxation. */
export default function DelaysTab() {
  const { question } = useLocation();
  const shown = useShown(question);
  if (!question || !shown?.flows) return <p className="plot-empty muted">The delays appear once there is a design.</p>;
  return <Delays question={question} design={shown.design} flows={shown.flows} />;
}

function Delays({ question, design, flows }: { readonly question: Location } & Required<Omit<Shown, 'role'>>) {
  const options = useWorkbench(({ run }) => (run?.method === 'mip-ec' ? run.options : undefined));
  const [picked, pick] = useState<number>();
  const [chosen, choose] = useState<string>();
  const relaxation = chosen ?? String(options?.relaxation ?? 'single-level');
  const count = Number(options?.samples ?? 5);
  const spendAll = !/^(false|off|no|0)$/i.test(String(options?.spendAll));

  const servers = serversAt(question, design);
  const open = servers.flatMap((c, j) => (c > 0 ? [j] : []));
  const site = open.find((j) => j === picked) ?? open[0];
  const [c, isLeader] = [servers[site], question.leaderSites.includes(site)];
  const { mu } = question;
  const load = total(flows.map((row) => row[site])) / mu;
  const isNested = !['single-tree', 'milp'].includes(String(options?.search));
  const inner = isNested
    ? designsAt(
        question,
        design.map((own) => own > 0),
        spendAll,
      )
    : undefined;
  const most = limitsOf(question, inner ?? everyDesign(question)).delay;
  const name: CurvesProps['name'] = relaxation === 'bilevel' ? 'steps' : isLeader ? 'tangents' : 'chords';

  const sentence =
    `Site ${site + 1} has ${plural(c, 'server')}. Its ${formatNumber(load * mu, 4)} users each spend ${formatNumber(delay(load, c) / mu, 3)} there. ` +
    (isLeader
      ? `The ${name} lie below w, so the relaxation can only overrate the leader’s site.`
      : `The ${name} lie above w, so the relaxation can only underrate the competitor’s site.`);
  return (
    <>
      <div className="plot-tools">
        <label>
          Site{' '}
          <select value={site} onChange={({ target }) => pick(Number(target.value))}>
            {open.map((j) => (
              <option
                key={j}
                value={j}
              >{`${j + 1}, ${question.leaderSites.includes(j) ? 'leader' : 'competitor'}`}</option>
            ))}
          </select>
        </label>
        <label>
          Relaxation{' '}
          <select value={relaxation} onChange={({ target }) => choose(target.value)}>
            <option value="single-level">single-level</option>
            <option value="bilevel">bilevel</option>
          </select>
        </label>
      </div>
      <Curves {...{ c, most, count, isLeader, name, mu, load }} description={sentence} />
      <p className="plot-caption">{sentence}</p>
    </>
  );
}

interface CurvesProps extends Readonly<Record<'c' | 'most' | 'count' | 'mu' | 'load', number>> {
  readonly isLeader: boolean;
  readonly name: 'tangents' | 'chords' | 'steps';
  readonly description: string;
}

function Curves({ c, most, count, isLeader, name, mu, load, description }: CurvesProps) {
  const palette = usePalette();
  const figure = useMemo(() => {
    const samples = samplesOf(c, most, count);
    const steps = isLeader ? stepsBelow(samples, most) : [...stepsAbove(samples), samples[count - 1]];
    const estimate = { tangents: tangentCorners(c, samples), chords: samples, steps }[name];
    const trace = (label: string, corners: readonly Corner[], style: Partial<Data>) =>
      ({
        type: 'scatter',
        name: label,
        x: corners.map((at) => at.load * mu),
        y: corners.map((at) => at.delay / mu),
        ...style,
      }) as Data;
    const colour = palette.pieces[isLeader ? 0 : 1];
    const data = [
      trace('w', samplesOf(c, most, 300), { mode: 'lines', line: { color: palette.ink, width: 2 } }),
      trace(name, estimate, {
        mode: 'lines',
        line: { color: colour, width: 2, dash: 'dash', shape: name === 'steps' ? 'hv' : 'linear' },
      }),
      trace('samples', samples, { mode: 'markers', marker: { color: colour, size: 7 } }),
      trace('equilibrium', [{ load, delay: delay(load, c) }], {
        mode: 'markers',
        marker: { color: palette.probe, size: 12, symbol: 'diamond' },
      }),
    ];
    const layout: Partial<Layout> = {
      showlegend: true,
      legend: { x: 0.02, y: 0.98 },
      xaxis: { ...axisStyle(palette, 'arrivals λ'), range: [0, mu * c] },
      yaxis: { ...axisStyle(palette, 'time in the system w'), rangemode: 'tozero' },
    };
    return { data, layout };
  }, [c, most, count, isLeader, name, mu, load, palette]);
  return <Chart {...figure} description={description} />;
}
