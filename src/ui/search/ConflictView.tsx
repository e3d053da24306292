import { useState } from 'react';
import type { Point } from '../../analysis/plane/geometry.ts';
import type { ConflictPicture } from '../../methods/steps.ts';
import { plural } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import { Key } from '../plot/Key.tsx';
import { useSize, type Size } from '../plot/use-size.ts';
import { currentStepOf, stepsOf } from '../store/cursor.ts';
import { useWorkbench, type Workbench } from '../store/store.ts';
import { usePalette } from '../theme/palette.ts';
import './search.css';

/** In pixels: the least arc between two quantities for their names to be written. */
const NAMED = 15;

function stepWithConflicts(state: Workbench) {
  const [steps, now] = [stepsOf(state), currentStepOf(state)?.index ?? 0];
  return (
    steps.findLast(({ conflicts, index }) => conflicts && index <= now) ?? steps.find(({ conflicts }) => conflicts)
  );
}

/** The conflict graph of the last step that has one. */
export function ConflictView() {
  const step = useWorkbench(stepWithConflicts);
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  return (
    <>
      <div ref={setStage} className="search-stage">
        {step?.conflicts && size && <Graph {...step.conflicts} size={size} />}
      </div>
      <div className="plot-caption tree-caption" tabIndex={0} role="group" aria-label="About the conflict graph">
        <ul className="plot-legend">
          <Key text="both positive">
            <path className="conflict-edge violated" d="M-8 0H8" />
          </Key>
          {['first set', 'second set', 'held at 0'].map((text, kind) => (
            <Key key={text} text={text}>
              <Quantity kind={kind} radius={5} at={[0, 0]} />
            </Key>
          ))}
        </ul>
        <p className="muted">
          {step?.node ? `In node ${step.node.id}` : `At step ${step?.index}`}. Area shows value.
          {step?.conflicts?.sets && ' Each child holds one set at 0.'}
        </p>
      </div>
    </>
  );
}

const KINDS = ['first', 'second', 'fixed', 'free'];

function Quantity({
  kind,
  radius: r,
  at: [x, y],
}: {
  readonly kind: number;
  readonly radius: number;
  readonly at: Point;
}) {
  const className = `conflict-quantity ${KINDS[kind]}`;
  if (KINDS[kind] === 'second')
    return <rect className={className} x={x - 0.89 * r} y={y - 0.89 * r} width={1.78 * r} height={1.78 * r} />;
  if (KINDS[kind] === 'first')
    return (
      <path
        className={className}
        d={`M${x} ${y}m0 ${-1.25 * r}l${1.25 * r} ${1.25 * r} ${-1.25 * r} ${1.25 * r} ${-1.25 * r} ${-1.25 * r}Z`}
      />
    );
  return <circle className={className} cx={x} cy={y} r={r} />;
}

function Graph({ names, edges, sizes, fixed, sets, size }: ConflictPicture & { readonly size: Size }) {
  const { scale } = usePalette();
  const radius = Math.max(
    20,
    Math.min(size.width / 2 - 52 * scale, size.height / 2 - 28 * scale, (60 + 20 * names.length) * scale),
  );
  const arc = (2 * Math.PI * radius) / names.length;
  const at = (k: number, out = 0): Point => {
    const angle = (2 * Math.PI * k) / names.length;
    return [size.width / 2 + (radius + out) * Math.sin(angle), size.height / 2 - (radius + out) * Math.cos(angle)];
  };
  const largest = Math.min(11 * scale, 0.45 * arc + 1);
  const violated = edges.filter((ends) => ends.every((k) => sizes[k] > TOLERANCE.feasibility));
  const lines = (own: ConflictPicture['edges']) => own.map(([a, b]) => `M${at(a)}L${at(b)}`).join('');
  const kindOf = (k: number) => [sets?.[0], sets?.[1], fixed, [k]].findIndex((set) => set?.includes(k));
  const choice = sets
    ? ` The search splits into ${sets.map((set) => set.map((k) => names[k]).join(', ')).join(' at 0, or ')} at 0.`
    : '';
  const description = `A graph of ${plural(edges.length, 'conflict')}, ${violated.length} of them violated.${choice}`;
  return (
    <svg {...size} role="img" aria-label={description} data-figure>
      <path className="conflict-edge" d={lines(edges)} />
      <path className="conflict-edge violated" d={lines(violated)} />
      {names.map((name, k) => {
        const [x, y] = at(k, largest + 6 * scale);
        const offset = (x - size.width / 2) / radius;
        const anchor = Math.abs(offset) < 0.1 ? 'middle' : offset > 0 ? 'start' : 'end';
        return (
          <g key={k}>
            <title>{name}</title>
            <Quantity
              kind={kindOf(k)}
              at={at(k)}
              radius={largest * Math.max(0.3, Math.sqrt(Math.max(0, Math.min(1, sizes[k]))))}
            />
            {arc >= NAMED * scale && (
              <text x={x} y={y} textAnchor={anchor}>
                {name}
              </text>
            )}
          </g>
        );
      })}
    </svg>
  );
}
