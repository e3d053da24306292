import { useMemo } from 'react';
import { useStart, vectorIn } from '../../plot/points.ts';
import { stepsOf } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePlane } from '../context.ts';
import { cross } from '../marks.tsx';
import { Layer } from '../Stage.tsx';
import { legsOf, Path, type Move } from './Path.tsx';
import { useTriedPenalty } from './PenaltySlider.tsx';
import { StepMarks } from './StepMarks.tsx';
import { useTaken } from './taken.ts';
import { trustBox } from './trust-box.ts';

/** How many earlier trust boxes stay in the picture. */
const REMEMBERED = 16;

/** The run up to the timeline's position, and the step that it rests on. */
export function RunMarks() {
  const plane = usePlane();
  const { viewport, placeOf, model } = plane;
  const steps = useWorkbench(stepsOf);
  const isWoundBack = useWorkbench(({ cursor }) => cursor !== undefined);
  const pointed = useWorkbench(({ hovered }) => (hovered?.kind === 'step' ? hovered.name : undefined));
  const start = useStart();
  const end = useWorkbench(({ run }) => run?.result?.x);
  const taken = useTaken();
  const productPenalty = useTriedPenalty();
  const explained = useMemo(
    () =>
      productPenalty === undefined || taken.length === 0
        ? taken
        : taken.with(-1, { ...taken[taken.length - 1], productPenalty, surfaces: undefined }),
    [taken, productPenalty],
  );

  const pixelsOf = (x: Float64Array) => viewport.pixels(placeOf(x));
  const moves: Move[] = taken.flatMap(({ x, jump, fallback }) =>
    x?.length === model.variables.length ? [{ at: pixelsOf(x), jump, fallback }] : [],
  );
  if (end && !isWoundBack) moves.push({ at: pixelsOf(vectorIn(model, end)) });
  // In a tree search the points are one incumbent after another, which the start did not lead to.
  const isSearch = steps.some(({ node, attempt }) => node ?? attempt);
  if (start && !isSearch && moves.length > 0 && !moves[0].jump) moves.unshift({ at: pixelsOf(start) });
  const boxes = taken.filter(({ trustRegion }) => trustRegion).slice(-REMEMBERED);
  const refused = boxes.flatMap(({ trial }) =>
    trial && !trial.accepted ? [cross(pixelsOf(trial.x), 3 * viewport.scale)] : [],
  );
  // In one path, so that the shade does not build up where many overlap.
  const boxesOf = (rejected: boolean) =>
    boxes
      .filter(({ trial }) => (trial?.accepted === false) === rejected)
      .map(({ trustRegion }) => (trustRegion ? trustBox(plane, trustRegion) : ''))
      .join('');
  const lit = steps.find(({ index }) => index === pointed);
  const litPoint = lit?.x ?? lit?.trial?.x;
  return (
    <Layer viewport={viewport}>
      <g className="plane-history">
        <path className="plane-trust" d={boxesOf(false)} />
        <path className="plane-trust rejected" d={boxesOf(true)} />
        <path className="plane-refused" d={refused.join('')} />
      </g>
      {(isWoundBack || explained !== taken) && taken.length > 0 && <StepMarks taken={explained} />}
      {legsOf(moves).map((leg, k) => (
        <Path key={k} {...leg} scale={viewport.scale} />
      ))}
      {litPoint && <path className="plane-glow point" d={viewport.path([[placeOf(litPoint)]])} />}
    </Layer>
  );
}
