import { Check, ChevronDown, Download } from 'lucide-react';
import type { Data } from 'plotly.js';
import { useMemo } from 'react';
import { create } from 'zustand';
import { Button } from '../../components/Button.tsx';
import { Menu, MenuItem } from '../../components/Menu.tsx';
import { Chart } from '../../plot/Chart.tsx';
import { SERIES_COUNT, seriesColour } from '../../plot/Key.tsx';
import { hasPlane } from '../../plot/limits.ts';
import { useStart } from '../../plot/points.ts';
import { axisStyle, plain, seriesValue } from '../../plot/style.ts';
import { useWorkbench, type Model } from '../../store/store.ts';
import { usePalette } from '../../theme/palette.ts';
import { modelQueries } from '../../workers/core.ts';
import { useQuery } from '../../workers/use-query.ts';
import { AxisTools } from '../AxisTools.tsx';
import { usePlane } from '../context.ts';
import { Notes } from '../Legend.tsx';
import { PlaneFigure } from '../PlaneFigure.tsx';
import { Start } from '../probe/Start.tsx';
import { Path } from '../run/Path.tsx';
import { Layer } from '../Stage.tsx';
import { DASHES, RaceTable } from './RaceTable.tsx';
import { saveRace } from './save-race.ts';
import { entrantsOf, isUnderWay, useRace, type Racer } from './use-race.ts';

/** Seconds for each method. */
const TIME_LIMITS = { '10 s': 10, '1 min': 60, '10 min': 600 };

/** The visitor's choices outlast the tab. */
const useEntrants = create<{ readonly ids?: readonly string[]; readonly timeLimit: number }>(() => ({ timeLimit: 10 }));
const useFavourite = create<{ readonly method?: string }>(() => ({}));

export default function RaceTab() {
  const model = useWorkbench((state) => state.model);
  const cards = useWorkbench((state) => state.methods);
  const { ids: wanted, timeLimit } = useEntrants();
  const { value: refusals } = useQuery(modelQueries.refusals, model?.files);
  const chosen = useWorkbench(({ document }) => cards.find(({ id }) => id === document.method));
  const options = useWorkbench(({ document }) => document.options);
  const able = cards.filter(
    ({ id }) => id !== 'multistart' && refusals?.some((own) => own.id === id && own.refusal === undefined),
  );
  const firstOf = (family: string) =>
    able
      .filter((card) => card.family === family)
      .slice(0, 2)
      .map(({ id }) => id);
  const own = chosen && chosen.family !== 'automatic' ? [chosen.id] : [];
  const methods = (wanted ?? [...new Set([...own, ...firstOf('local'), ...firstOf('relaxation')])].slice(0, 4)).filter(
    (id) => able.some((card) => card.id === id),
  );
  const racers = useRace(entrantsOf(methods, chosen, options), timeLimit);
  if (!model) return null;

  const toggle = (id: string) =>
    useEntrants.setState({ ids: methods.includes(id) ? methods.filter((own) => own !== id) : [...methods, id] });
  const picker = (
    <>
      <Menu
        title={
          <>
            Methods <ChevronDown aria-hidden />
          </>
        }
      >
        {able.map(({ id, title }) => (
          <MenuItem
            key={id}
            role="menuitemcheckbox"
            icon={Check}
            aria-checked={methods.includes(id)}
            disabled={!methods.includes(id) && racers.length >= SERIES_COUNT}
            keepsOpen
            onClick={() => toggle(id)}
          >
            {title}
          </MenuItem>
        ))}
      </Menu>
      <RaceTools racers={racers} />
    </>
  );
  return (
    <>
      {hasPlane(model) ? (
        <PlaneFigure
          through="start"
          tools={
            <>
              {picker}
              <AxisTools />
            </>
          }
          caption={<Notes />}
        >
          <Paths racers={racers} />
          <Start tappable />
        </PlaneFigure>
      ) : (
        <>
          <div className="plot-tools">{picker}</div>
          <Objectives racers={racers} model={model} />
        </>
      )}
      <RaceTable racers={racers} model={model} onPoint={(method) => useFavourite.setState({ method })} />
    </>
  );
}

function RaceTools({ racers }: { readonly racers: readonly Racer[] }) {
  const timeLimit = useEntrants((state) => state.timeLimit);
  const hidden = useWorkbench(({ verdictHidden }) => verdictHidden);
  return (
    <>
      <select
        aria-label="Time for each method"
        value={timeLimit}
        onChange={({ target }) => useEntrants.setState({ timeLimit: Number(target.value) })}
      >
        {Object.entries(TIME_LIMITS).map(([text, seconds]) => (
          <option key={seconds} value={seconds}>
            {text} each
          </option>
        ))}
      </select>
      <Button
        look="quiet"
        icon={Download}
        disabled={hidden || racers.length === 0 || racers.some(isUnderWay)}
        onClick={() => saveRace(racers)}
      >
        Table as CSV
      </Button>
    </>
  );
}

function Paths({ racers }: { readonly racers: readonly Racer[] }) {
  const { viewport, placeOf } = usePlane();
  const start = useStart();
  const favourite = useFavourite(({ method }) => method);
  return (
    <Layer viewport={viewport}>
      {racers.map(({ key, steps, result }, k) => {
        const points = [...(start ? [start] : []), ...steps.flatMap(({ x }) => (x ? [x] : []))].map((x) =>
          viewport.pixels(placeOf(x)),
        );
        const [cx, cy] = points[points.length - 1];
        return (
          <g
            key={key}
            className="plane-racer"
            data-racer={key}
            style={{ color: seriesColour(k) }}
            opacity={favourite && favourite !== key ? 0.15 : 1}
          >
            <Path points={points} scale={viewport.scale} dash={DASHES[k % DASHES.length]} />
            {/* Rings of different sizes, since methods often end at the same point. */}
            {result && (
              <circle cx={cx} cy={cy} r={(6 + 3 * k) * viewport.scale} strokeDasharray={DASHES[k % DASHES.length]} />
            )}
          </g>
        );
      })}
    </Layer>
  );
}

function Objectives({ racers, model }: { readonly racers: readonly Racer[]; readonly model: Model }) {
  const palette = usePalette();
  const what = model.objective ?? 'violation';
  const data = racers.map(({ key, steps }, k): Data => {
    const moves = steps.filter(({ x }) => x);
    const y = moves.map(({ objective, violation }) => (model.objective === undefined ? violation : objective) ?? null);
    const line = { color: seriesValue(k), dash: DASHES[k % DASHES.length]?.replaceAll(' ', 'px,').concat('px') };
    return {
      type: 'scatter',
      mode: 'lines+markers',
      name: plain(key),
      x: moves.map(({ index }) => index),
      y,
      line,
      marker: { size: 4 },
    } as Data;
  });
  const isShort = racers.every(({ steps }) => (steps.at(-1)?.index ?? 0) < 8);
  const layout = useMemo(
    () => ({
      xaxis: { ...axisStyle(palette, 'step'), rangemode: 'nonnegative' as const, ...(isShort && { dtick: 1 }) },
      yaxis: axisStyle(palette, what),
    }),
    [palette, what, isShort],
  );
  return (
    <Chart data={data} layout={layout} description={`${what} against the step, for each method in the table below.`} />
  );
}
