import { ChevronDown } from 'lucide-react';
import { rankText, type Rank } from '../../analysis/plane/stationary/rank.ts';
import type { StationarySet } from '../../analysis/plane/stationary/stationary.ts';
import { coordinateText, pointText } from '../../analysis/plane/text.ts';
import { plural } from '../../numerics/format.ts';
import { Menu, MenuItem } from '../components/Menu.tsx';
import { Swatch } from '../plot/Key.tsx';
import { namedIn } from '../plot/points.ts';
import { edit } from '../store/document.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import type { Annotations } from './annotations.ts';
import { usePlane } from './context.ts';
import { Badge, diamond, rankColour, ShapeMark } from './marks.tsx';
import { Layer } from './Stage.tsx';
import type { ShownCensus } from './use-census.ts';

/** The classes that a point of each rank is known to have. */
const IMPLIED: Partial<Record<Rank, string>> = {
  S: 'SBMACW',
  B: 'BMACW',
  M: 'MACW',
  AC: 'ACW',
  A: 'AW',
  C: 'CW',
  W: 'W',
};

/** Each stationary point with its class. */
export function StationaryMarks({ census, badges }: { readonly census: ShownCensus } & Pick<Annotations, 'badges'>) {
  const { viewport, placeOf } = usePlane();
  const lit = useWorkbench(({ hovered }) => (hovered?.kind === 'class' ? hovered.name : undefined));
  const { scale } = viewport;
  const opacityOf = (rank: Rank) => (lit && !IMPLIED[rank]?.includes(lit) ? 0.2 : 1);
  return (
    <Layer viewport={viewport}>
      <g opacity={census.stale ? 0.55 : 1}>
        {census.sets.map(({ x, rank, shape }, k) => (
          <g key={k} style={{ color: rankColour(rank) }} opacity={opacityOf(rank)}>
            {shape && shape.kind !== 'point' ? (
              <ShapeMark className="plane-continuum" shape={shape} viewport={viewport} />
            ) : (
              <path className="solid" d={diamond(viewport.pixels(placeOf(x)), 3.8 * scale)} />
            )}
          </g>
        ))}
        {badges.map(({ at, rank }, k) => (
          <g key={k} opacity={opacityOf(rank)}>
            <Badge at={at} rank={rank} scale={scale} />
          </g>
        ))}
      </g>
    </Layer>
  );
}

const MOST_WRITTEN = 6;
const NATURE = {
  'strict-minimiser': ', strict local optimum',
  minimiser: ', local optimum',
  'not-minimiser': ', no optimum',
  open: '',
};

/** The list. Choosing an entry puts the probe on it. */
export function StationaryMenu({
  census: { sets, complete },
  model,
}: {
  readonly census: ShownCensus;
  readonly model: Model;
}) {
  const continua = sets.filter(({ continuum }) => continuum).length;
  const counts = [
    ...(continua < sets.length || continua === 0 ? [plural(sets.length - continua, 'stationary point')] : []),
    ...(continua > 0 ? [plural(continua, 'continuum', 'continua')] : []),
  ];
  const written = ({ x, continuum }: StationarySet) =>
    `${continuum ? 'a continuum through ' : ''}${x.length > MOST_WRITTEN ? pointText(x.slice(0, MOST_WRITTEN)).replace(')', ', …)') : pointText(x)}`;
  return (
    <Menu
      look="quiet"
      className="plane-census"
      title={
        <>
          {counts.join(', ')}
          {complete ? '' : ' found'}
          <ChevronDown aria-hidden />
        </>
      }
    >
      <p className="plane-census-note muted small">
        {complete ? 'This is every W-stationary point.' : 'These are what a search found. There may be others.'}
        {continua > 0 && ' A continuum has the class of the point given.'}
      </p>
      {sets.map((set, k) => (
        <MenuItem
          key={k}
          hint={`${model.objective} = ${coordinateText(set.objective)}${NATURE[set.nature ?? 'open']}`}
          onClick={() => edit({ probe: namedIn(model, set.x) })}
        >
          <Swatch>
            <Badge at={[0, 0]} rank={set.rank} scale={0.85} />
          </Swatch>{' '}
          <span className="visually-hidden">{rankText(set.rank)}: </span>
          {written(set)}
        </MenuItem>
      ))}
    </Menu>
  );
}
