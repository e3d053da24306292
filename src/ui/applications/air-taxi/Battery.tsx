import { isFlat, levelsAlong } from '../../../model/questions/air-taxi/battery.ts';
import type { ResourceFlow, Route } from '../../../model/questions/air-taxi/network.ts';
import { colourOf, type Frame } from './frame.ts';
import type { StepDrawing } from './Routes.tsx';
import { energyText } from './shown.ts';

type Corner = readonly [x: number, level: number];

/** With a corner wherever the battery fills up or crosses 0 on the way. */
function curveOf(question: ResourceFlow, frame: Frame, route: Route): Corner[] {
  const levels = levelsAlong(question, route);
  return route.flatMap((a, k): Corner[] => {
    const { from, to, gain } = question.arcs[a];
    if (!frame.shows(from) || !frame.shows(to)) return [];
    const [start, end] = [frame.x(from), frame.x(to)];
    const passed = [0, question.battery].filter((level) => (level - levels[k]) * (level - levels[k] - gain) < 0);
    const between = passed.map((level): Corner => [start + ((end - start) * (level - levels[k])) / gain, level]);
    return [[start, levels[k]], ...between, [end, levels[k + 1]]];
  });
}

/** One aircraft's battery, under the same times as its route. */
export function Battery({ question, frame, shown, aircraft }: StepDrawing & { readonly aircraft: number }) {
  const { battery, schedule } = question;
  const { left, right, rem } = frame;
  const route = shown.routes.at(aircraft) ?? [];
  const { repair } = shown;
  const start = repair?.aircraft === aircraft ? route.indexOf(repair.after[0]) : -1;
  const earlier =
    repair && start >= 0 ? curveOf(question, frame, route.toSpliced(start, repair.after.length, ...repair.before)) : [];
  const curve = curveOf(question, frame, route);
  const lowestOf = (corners: Corner[]) => Math.min(battery, ...corners.map(([, level]) => level));
  const lowest = lowestOf(curve);
  const floor = Math.min(-0.15 * battery, lowest, lowestOf(earlier));
  const { top, height } = frame.strip(aircraft);
  const y = (level: number) => top + (height * (battery - level)) / (battery - floor);
  const line = (corners: Corner[], part = (level: number) => level) =>
    corners.map(([x, level]) => `${x.toFixed(1)},${y(part(level)).toFixed(1)}`).join(' ');
  const area = (part: (level: number) => number) =>
    curve.length > 0 ? line([[curve[0][0], 0], ...curve, [curve[curve.length - 1][0], 0]], part) : '';
  const colour = colourOf(aircraft);
  return (
    <g>
      <text x={left} y={top - 0.4 * rem}>
        <tspan className="taxi-hub" style={{ fill: colour }}>
          Aircraft {aircraft + 1}
        </tspan>
        <tspan className={isFlat(lowest) ? 'taxi-label-flat' : 'taxi-axis'} dx="0.6em">
          {curve.length === 0
            ? shown.flow
              ? 'in fractions, so it has no one battery'
              : 'has no route yet'
            : `battery ${isFlat(lowest) ? 'runs flat, to' : 'at least'} ${energyText(lowest)}${schedule ? ' kWh' : ''}`}
        </tspan>
      </text>
      <g className="taxi-axis" textAnchor="end">
        {[battery, 0].map((level) => (
          <text key={level} x={left - 0.4 * rem} y={y(level)} dy="0.35em">
            {energyText(level)}
          </text>
        ))}
      </g>
      <path className="taxi-empty" d={`M${left} ${y(battery)}H${right}`} />
      <path className="taxi-arc" d={`M${left} ${y(0)}H${right}`} />
      <polygon className="taxi-charge" points={area((level) => Math.max(level, 0))} style={{ fill: colour }} />
      <polyline className="taxi-replaced" points={line(earlier)} />
      <polyline className="taxi-curve" points={line(curve)} style={{ stroke: colour }} />
      {isFlat(lowest) && <polygon className="taxi-overdrawn" points={area((level) => Math.min(level, 0))} />}
    </g>
  );
}
