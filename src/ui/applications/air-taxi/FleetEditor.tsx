import { writeQuestion } from '../../../formats/questions/write.ts';
import type { ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import type { Fleet, Schedule } from '../../../model/questions/air-taxi/schedule.ts';
import { formatNumber, plural } from '../../../numerics/format.ts';
import { useState } from 'react';
import { endGesture, setText } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import './air-taxi.css';
import { useNetwork } from './use-network.ts';

type Data = Record<string, unknown> & { network?: Record<string, unknown> };

/** Writes one number of the fleet into the text, where the reader looks for it first. */
function change(name: keyof Fleet, value: number): void {
  const data = JSON.parse(useWorkbench.getState().document.files[0].text.trimStart()) as Data;
  const { network } = data;
  (network && (name in network || !(name in data)) ? network : data)[name] = value;
  setText(0, writeQuestion(data), 'slider');
}

function Slider({
  question,
  name,
  label,
}: {
  readonly question: ResourceFlow;
  readonly name: keyof Fleet;
  readonly label: string;
}) {
  const isBroken = useWorkbench(({ fault }) => fault !== undefined);
  // While it is held, the slider is ahead of the question that has been read, and its range stands still.
  const [held, hold] = useState<{ readonly value: number; readonly from: ResourceFlow }>();
  const rested = held?.from[name] ?? question[name];
  const most = name === 'battery' ? Math.max(150, Math.ceil(rested)) : Math.max(6, rested);
  const value = held?.value ?? question[name];
  function release(): void {
    hold(undefined);
    endGesture();
  }
  return (
    <label>
      <span>{label}</span>
      <input
        type="range"
        min={1}
        max={most}
        value={value}
        disabled={isBroken}
        onChange={({ target }) => {
          hold({ value: target.valueAsNumber, from: held?.from ?? question });
          change(name, target.valueAsNumber);
        }}
        onPointerUp={release}
        onKeyUp={release}
        onBlur={release}
      />
      <span aria-hidden>{formatNumber(value)}</span>
    </label>
  );
}

const termsOf = ({ step, speed, power, recharge, taxiSpeed, detour, reach }: Schedule) =>
  `Steps of ${step} minutes. Aircraft fly at ${speed} mph on ${power} kW and recharge at ${recharge} kW. Taxis go at ${taxiSpeed} mph on roads ${detour} times the distance, and a hub serves ${reach} miles around it.`;

/** The fleet, to be changed, and what the file was understood to say. */
export function FleetEditor() {
  const { question } = useNetwork();
  if (!question) return null;
  const { nodes, arcs, passengers, schedule } = question;
  const flights = arcs.filter(({ isFlight }) => isFlight).length;
  const unserved = passengers.filter((usable) => usable.length === 0).length;
  return (
    <div className="taxi-editor stack">
      <div className="taxi-sliders">
        <Slider question={question} name="aircraft" label="Aircraft" />
        <Slider question={question} name="seats" label="Seats" />
        <Slider question={question} name="battery" label={schedule ? 'Battery, kWh' : 'Battery'} />
      </div>
      <p className="muted small">
        {plural(passengers.length, 'passenger')}, {nodes.length} nodes and {plural(flights, 'possible flight')}.{' '}
        {unserved > 0 && `No flight suits ${plural(unserved, 'passenger')}. `}
        {schedule && termsOf(schedule)}
      </p>
    </div>
  );
}
