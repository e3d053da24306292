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

/** How many passengers are on each flight. */
export function Aboard({ question: { arcs }, frame, shown }: StepDrawing) {
  const counts = new Map<number, number>();
  for (const a of shown.seated) if (a !== undefined) counts.set(a, (counts.get(a) ?? 0) + 1);
  // Short of the middle, where two flights would cross and a long one passes a hub.
  const along = (place: (n: number) => number, a: number) => 0.66 * place(arcs[a].from) + 0.34 * place(arcs[a].to);
  return [...counts].map(([a, count]) => (
    <g key={a} transform={`translate(${along(frame.x, a)} ${along(frame.y, a)})`}>
      <circle className="taxi-node" r={0.55 * frame.rem} />
      <text dy="0.35em" textAnchor="middle">
        {count}
      </text>
    </g>
  ));
}
