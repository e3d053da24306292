import { Check, CircleHelp, X } from 'lucide-react';
import {
  CLASSES,
  IMPLIES,
  type Classes,
  type Decision,
  type StationarityClass,
} from '../../analysis/verdict/verdict.ts';
import { useLink } from '../store/linking.ts';
import { CLASS_TITLES } from './class-story.ts';
import { RegionShapes } from './RegionShapes.tsx';

interface Props {
  readonly classes: Classes;
  readonly chosen?: StationarityClass;
  choose(name: StationarityClass): void;
}

export const stateOf = (decision: Decision) => (decision === null ? 'undecided' : decision ? 'holds' : 'fails');

const MARKS = { holds: Check, fails: X, undecided: CircleHelp };

/** S => B => M => (A, C) => W, lit as far as it holds. */
export function Lattice(props: Props) {
  const node = (name: StationarityClass) => <Node name={name} {...props} />;
  const arrow = (area: string, turn = 0) => (
    <svg className="verdict-arrow" style={{ gridArea: area }} viewBox="-8 -8 16 16" aria-hidden>
      <path transform={`rotate(${turn})`} d="M-6 -1.7H4M-6 1.7H4M1 -4.5L6 0L1 4.5" />
    </svg>
  );
  return (
    <div
      className="verdict-lattice"
      role="group"
      aria-label="Classes: S implies B, B implies M, M implies A and C, and each of those implies W"
    >
      {node('S')}
      {arrow('sb')}
      {node('B')}
      {arrow('bm')}
      {node('M')}
      {arrow('ma', -35)}
      {arrow('mc', 35)}
      {node('A')}
      {node('C')}
      {arrow('aw', 35)}
      {arrow('cw', -35)}
      {node('W')}
    </div>
  );
}

function Node({ name, classes, chosen, choose }: Props & { readonly name: StationarityClass }) {
  const state = stateOf(classes[name]);
  const Mark = MARKS[state];
  const implied = CLASSES.some((other) => classes[other] && IMPLIES[other].includes(name));
  return (
    <button
      type="button"
      className={`verdict-node ${state} ${implied ? 'implied' : ''}`}
      style={{ gridArea: name, color: `var(--class-${name})` }}
      aria-label={`${name} ${state}`}
      aria-pressed={chosen === name}
      title={`${CLASS_TITLES[name]} stationarity`}
      onClick={() => choose(name)}
      {...useLink({ kind: 'class', name })}
    >
      <span className="verdict-letter">
        {name}
        <Mark aria-hidden />
      </span>
      <svg className="verdict-glyph" viewBox="-10 -10 20 20" aria-hidden>
        <RegionShapes name={name} half={10} />
        <path className="verdict-axes" d="M-10 0H10M0 -10V10" />
      </svg>
    </button>
  );
}
