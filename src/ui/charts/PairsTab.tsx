import type { Data, Layout } from 'plotly.js';
import { useMemo, useState, type CSSProperties } from 'react';
import { PAIR_STATES, type PairValues } from '../../analysis/plane/pair-states.ts';
import { numberText } from '../../analysis/plane/text.ts';
import { Chart } from '../plot/Chart.tsx';
import { Key } from '../plot/Key.tsx';
import { useShownPoint } from '../plot/points.ts';
import { axisStyle, plain } from '../plot/style.ts';
import { useJob } from '../plot/use-job.ts';
import { hover } from '../store/linking.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { usePalette, type Palette } from '../theme/palette.ts';
import './charts.css';
import { PairStrip, roleColours, RoleStrip } from './PairStrip.tsx';
import { listingQueries } from './queries.ts';
import { floorOf, ticksFrom } from './series.ts';
import { useCalm } from './use-calm.ts';

const SYMBOLS = ['triangle-up', 'square', 'circle', 'x'];
const GLYPHS = [
  'M0-5l5 9h-10Z',
  'M-4-4h8v8h-8Z',
  'M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0',
  'M-5-3l2-2 3 3 3-3 2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3Z',
];

const coloursOf = ({ pieces, ink, fails }: Palette) => [pieces[0], pieces[1], ink, fails];

export default function PairsTab() {
  const model = useWorkbench((state) => state.model);
  return model && <Pairs key={model.variables.length} model={model} />;
}

function Pairs({ model }: { readonly model: Model }) {
  const palette = usePalette();
  const [log, setLog] = useState(false);
  const [wantsRoles, setWantsRoles] = useState(true);
  const roles = useWorkbench(({ run }) => run?.steps.find((step) => step.roles)?.roles?.legend);
  const showsRoles = roles && wantsRoles;
  const shown = useShownPoint();
  const calm = useCalm(shown.x);
  const x = useWorkbench(({ solving }) => solving) ? calm : shown.x;
  const job = useMemo(
    () => x && ((signal: AbortSignal) => listingQueries.pairs({ files: model.files, signal }, [x])),
    [model, x],
  );
  const values = useJob(job).value?.[0];
  const lit = useWorkbench(({ hovered }) => (hovered?.kind === 'pair' ? hovered.name : undefined));
  const chart = useMemo(
    () =>
      values?.states.length === model.pairs.length ? chartOf(values, model.pairs, { log, lit }, palette) : undefined,
    [values, model, log, lit, palette],
  );
  const counts = PAIR_STATES.map(
    (state, k) =>
      `${values?.states.filter((own) => own === k).length ?? 0} ${state.includes('=') ? 'with ' : ''}${state}`,
  );
  return (
    <>
      <div className="plot-tools">
        <span>The pairs at {shown.what}</span>
        <label>
          <input type="checkbox" checked={log} onChange={(event) => setLog(event.target.checked)} />
          Sizes, on logarithmic axes
        </label>
        {roles && (
          <label>
            <input type="checkbox" checked={wantsRoles} onChange={(event) => setWantsRoles(event.target.checked)} />
            The method's choices, in the strip
          </label>
        )}
      </div>
      <div className="charts-pair" style={{ '--pairs': model.pairs.length } as CSSProperties}>
        {chart && (
          <Chart
            {...chart}
            description={`H against G for each pair at ${shown.what}. ${counts.join('; ')}.`}
            onHover={(point) => hover(point && { kind: 'pair', name: model.pairs[Number(point.customdata)] })}
          />
        )}
        {showsRoles ? <RoleStrip model={model} /> : <PairStrip model={model} />}
      </div>
      <div className="plot-caption">
        <ul className="plot-legend">
          {counts.map((text, k) => (
            <Key key={k} text={text}>
              <path d={GLYPHS[k]} fill={coloursOf(palette)[k]} />
            </Key>
          ))}
        </ul>
        {showsRoles && (
          <ul className="plot-legend" aria-label="In the strip">
            {roles.map((text, k) => (
              <Key key={k} text={text}>
                <path d="M-8-5H8V5H-8Z" style={{ fill: roleColours(palette)[k], stroke: palette.rule }} />
              </Key>
            ))}
          </ul>
        )}
        <p data-figure-text>
          G is measured from its nearer bound.{!showsRoles && ' In the strip, a violated pair is left blank.'}
        </p>
      </div>
    </>
  );
}

function chartOf(
  { G, H, states }: PairValues,
  names: readonly string[],
  { log, lit }: { log: boolean; lit?: string },
  palette: Palette,
) {
  const sizes = [...G, ...H].map(Math.abs);
  const floor = log ? floorOf(sizes) : undefined;
  const placed = (value: number) => (log ? Math.max(Math.abs(value), 10 ** (floor ?? -99)) : value);
  const data = PAIR_STATES.map((name, k): Data => {
    const own = [...states.keys()].filter((i) => states[i] === k);
    return {
      type: 'scatter',
      mode: 'markers',
      name,
      x: own.map((i) => placed(G[i])),
      y: own.map((i) => placed(H[i])),
      customdata: own,
      text: own.map((i) => `${plain(names[i])}: G = ${numberText(G[i])}, H = ${numberText(H[i])}`),
      hoverinfo: 'text',
      cliponaxis: false,
      marker: {
        color: coloursOf(palette)[k],
        symbol: SYMBOLS[k],
        size: own.map((i) => (names[i] === lit ? 18 : names.length > 100 ? 6 : 10) * palette.scale),
      },
    };
  });

  const axis = (title: string, values: Float64Array) => ({
    ...axisStyle(palette, title),
    ...(log
      ? { type: 'log' as const, ...(floor !== undefined && ticksFrom(floor, sizes)) }
      : {
          type: 'linear' as const,
          zeroline: true,
          zerolinecolor: palette.rule,
          rangemode: 'tozero' as const,
          ...(values.every((value) => Math.abs(value) <= 1e-6) && { range: [-0.05, 1] }),
        }),
  });
  const layout: Partial<Layout> = { xaxis: axis('G', G), yaxis: axis('H', H) };
  return { data, layout };
}
