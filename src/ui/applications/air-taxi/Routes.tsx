import { isFlat, levelsAlong } from '../../../model/questions/air-taxi/battery.ts';
import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import { colourOf, pathOf } from './frame.ts';
import type { Drawing } from './Network.tsx';
import type { Shown } from './shown.ts';

export interface StepDrawing extends Drawing {
  readonly shown: Shown;
}

/** The arcs at whose end the battery is below 0. */
export function arcsInDeficit(question: ResourceFlow, route: Route): number[] {
  const levels = levelsAlong(question, route);
  return route.filter((_, k) => isFlat(levels[k + 1]));
}

/** The routes or the fractional flow, over what the step cuts or repairs. */
export function Routes({ question, frame, shown }: StepDrawing) {
  const { routes, flow, cut, repair, window: limited } = shown;
  const path = (arcs: readonly number[], v?: number) =>
    pathOf(
      question,
      frame,
      arcs,
      v === undefined ? 0 : (v - (question.aircraft - 1) / 2) * Math.min(0.22, 0.9 / question.aircraft) * frame.rem,
    );
  return (
    <g>
      {limited && (
        <rect
          className="taxi-window"
          x={frame.x(limited[0])}
          width={Math.max(0, frame.x(limited[1]) - frame.x(limited[0]))}
          y={0}
          height={frame.foot}
        />
      )}
      {cut && <path className="taxi-cut" d={path(cut)} />}
      {repair && <path className="taxi-repaired" d={path(repair.after, repair.aircraft)} />}
      {repair && (
        <path
          className="taxi-replaced"
          d={path(
            repair.before.filter((a) => !repair.after.includes(a)),
            repair.aircraft,
          )}
        />
      )}
      {flow?.map(([a, aircraft]) => (
        <path key={a} className="taxi-flow" d={path([a])} strokeWidth={0.5 + 3.5 * Math.min(aircraft, 2)} />
      ))}
      {routes.map((route, v) => (
        <g key={v}>
          <path className="taxi-route" d={path(route, v)} style={{ stroke: colourOf(v) }} />
          <path className="taxi-deficit" d={path(arcsInDeficit(question, route), v)} />
        </g>
      ))}
    </g>
  );
}

/** How far along its flight a count may stand. In the middle, two flights would cross and a long one passes a hub. */
const SHARES = [0.34, 0.66, 0.18, 0.82];

/** How many passengers are on each flight. */
export function Aboard({ question: { arcs }, frame, shown }: StepDrawing) {
  const counts = new Map<number, number>();
  for (const a of shown.seated) if (a !== undefined) counts.set(a, (counts.get(a) ?? 0) + 1);
  const badges: { x: number; y: number; count: number }[] = [];
  for (const [a, count] of counts) {
    const along = (place: (n: number) => number, share: number) =>
      (1 - share) * place(arcs[a].from) + share * place(arcs[a].to);
    const places = SHARES.map((share) => ({ x: along(frame.x, share), y: along(frame.y, share), count }));
    const clear = places.find(({ x, y }) =>
      badges.every((other) => Math.hypot(x - other.x, y - other.y) > 1.15 * frame.rem),
    );
    badges.push(clear ?? places[0]);
  }
  return badges.map(({ x, y, count }, k) => (
    <g key={k} transform={`translate(${x} ${y})`}>
      <circle className="taxi-node" r={0.55 * frame.rem} />
      <text dy="0.35em" textAnchor="middle">
        {count}
      </text>
    </g>
  ));
}
