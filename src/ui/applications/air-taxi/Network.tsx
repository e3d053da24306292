import { memo } from 'react';
import { incidenceOf, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { clockTime, lastStep, type Schedule } from '../../../model/questions/air-taxi/schedule.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { pathOf, type Frame } from './frame.ts';
import { energyText } from './shown.ts';

export interface Drawing {
  readonly question: ResourceFlow;
  readonly frame: Frame;
}

/** Every arc that an aircraft could take. */
export const Network = memo(function Network({ question, frame }: Drawing) {
  const { arcs, schedule } = question;
  const { waiting } = incidenceOf(question);
  const those = (wanted: (a: number) => boolean) => pathOf(question, frame, range(arcs.length).filter(wanted));
  return (
    <g>
      <path className="taxi-empty" d={those((a) => arcs[a].isFlight && waiting[a].length === 0)} />
      <path className="taxi-arc" d={those((a) => !arcs[a].isFlight || waiting[a].length > 0)} />
      {schedule && <Axes schedule={schedule} frame={frame} />}
    </g>
  );
});

function Axes({ schedule, frame }: { readonly schedule: Schedule; readonly frame: Frame }) {
  const { rem, stepWidth } = frame;
  const every = [1, 2, 3, 6, 12].find((steps) => steps * stepWidth >= 3 * rem) ?? 12;
  return (
    <g className="taxi-axis">
      {schedule.hubs.map(({ name }, h) => (
        <text key={h} className="taxi-hub" x={frame.left - 0.6 * rem} y={frame.yOfLane(h)} dy="0.35em" textAnchor="end">
          {name.length > 12 ? `${name.slice(0, 11)}…` : name}
        </text>
      ))}
      {range(Math.floor(lastStep(schedule) / every) + 1).map((k) => (
        <text key={k} x={frame.xOfStep(k * every)} y={frame.foot + 0.6 * rem} textAnchor="middle">
          {clockTime(k * every * schedule.step)}
        </text>
      ))}
    </g>
  );
}

/** On a small network: each node's number, and each flight's passengers and energy. */
export function Annotations({ question, frame, isLabelled }: Drawing & { readonly isLabelled: boolean }) {
  // On a phone the labels need the room.
  const hasRoom = !isLabelled || frame.stepWidth >= 4.5 * frame.rem;
  const { nodes, arcs } = question;
  const { waiting } = incidenceOf(question);
  return (
    <g textAnchor="middle">
      {arcs.map(
        ({ from, to, isFlight, gain }, a) =>
          isFlight &&
          hasRoom && (
            <text
              key={a}
              className="taxi-weight"
              x={(frame.x(from) + frame.x(to)) / 2}
              y={(frame.y(from) + frame.y(to)) / 2}
              dy="0.35em"
            >
              {waiting[a].length} for {energyText(-gain)}
            </text>
          ),
      )}
      {nodes.map(({ id }, n) => (
        <g key={n} transform={`translate(${frame.x(n)} ${frame.y(n)})`}>
          <circle className="taxi-node" r={0.7 * frame.rem} />
          <text dy="0.35em">{id}</text>
        </g>
      ))}
    </g>
  );
}
