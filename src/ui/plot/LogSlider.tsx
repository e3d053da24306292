import { numberText } from '../../analysis/plane/text.ts';
import { endGesture } from '../store/document.ts';

interface Props {
  readonly symbol: string;
  readonly label: string;
  /** The powers of ten at its two ends. */
  readonly powers: readonly [number, number];
  readonly step?: number;
  readonly value: number;
  /** What is shown beside it, if not the value itself. */
  readonly reading?: number;
  onValue(value: number): void;
}

/** A slider among a plot's tools, for a weight that ranges over orders of magnitude. */
export function LogSlider({ symbol, label, powers, step = 0.1, value, reading = value, onValue }: Props) {
  return (
    <label title={label}>
      {symbol}
      <input
        type="range"
        min={powers[0]}
        max={powers[1]}
        step={step}
        value={Math.log10(value)}
        aria-label={label}
        aria-valuetext={numberText(reading)}
        onChange={({ target }) => onValue(Number((10 ** Number(target.value)).toPrecision(2)))}
        onBlur={endGesture}
      />
      <output className="plot-reading">{numberText(reading)}</output>
    </label>
  );
}
