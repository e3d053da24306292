import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../components/Button.tsx';
import { currentStepOf, positionOf, seek, stepsOf } from '../store/cursor.ts';
import { useWorkbench } from '../store/store.ts';
import { usePlayback } from './use-playback.ts';
import { formatCount } from './wording.ts';

const SPEEDS = [1, 2, 4, 0.5];

export function Transport() {
  const last = useWorkbench((state) => stepsOf(state).length - 1);
  const position = useWorkbench(positionOf);
  const index = useWorkbench((state) => currentStepOf(state)?.index);
  const total = useWorkbench(({ run }) => run?.total ?? 0);
  const [speed, setSpeed] = useState(SPEEDS[0]);
  const { playing, toggle } = usePlayback(speed);
  const common = { look: 'quiet', disabled: last < 1 } as const;
  const place = index === undefined ? 'No steps' : `Step ${formatCount(index)} of ${formatCount(total - 1)}`;
  return (
    <>
      <div className="transport">
        <Button {...common} icon={ChevronFirst} label="First step" onClick={() => seek(0)} />
        <Button {...common} icon={ChevronLeft} label="Previous step" onClick={() => seek(position - 1)} />
        <Button
          {...common}
          look="plain"
          icon={playing ? Pause : Play}
          label={playing ? 'Pause' : 'Play'}
          onClick={toggle}
        />
        <Button {...common} icon={ChevronRight} label="Next step" onClick={() => seek(position + 1)} />
        <Button {...common} icon={ChevronLast} label="Last step" onClick={() => seek(last)} />
        <Button
          {...common}
          className="transport-speed"
          label={`Speed: ${speed}×`}
          onClick={() => setSpeed(SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length])}
        >
          {speed}×
        </Button>
      </div>
      <div className="scrubber">
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={place}
          max={Math.max(last, 0)}
          value={Math.max(position, 0)}
          disabled={last < 1}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
        <span className="small muted">{place}</span>
      </div>
    </>
  );
}
