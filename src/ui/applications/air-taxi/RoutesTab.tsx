import { useEffect, useMemo, useState, type PointerEvent } from 'react';
import { arcName, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { argmin, range } from '../../../numerics/dense/matrix.ts';
import { plural } from '../../../numerics/format.ts';
import { Key } from '../../plot/Key.tsx';
import { useSize } from '../../plot/use-size.ts';
import { pictureIsDrawn } from '../../store/opening.ts';
import { positionOf } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePalette } from '../../theme/palette.ts';
import './air-taxi.css';
import { Battery } from './Battery.tsx';
import { frameOf } from './frame.ts';
import { LabelArcs, LabelsAt, LabelTexts } from './Labels.tsx';
import { Annotations, Network } from './Network.tsx';
import { Aboard, arcsInDeficit, Routes } from './Routes.tsx';
import { shownAt, type Shown } from './shown.ts';
import { useNetwork } from './use-network.ts';

/** The time-space diagram at the step on show. */
export default function RoutesTab() {
  const { question, run } = useNetwork();
  const position = useWorkbench(positionOf);
  const steps = run?.steps;
  const shown = useMemo(() => question && shownAt(question, steps ?? [], position), [question, steps, position]);
  return question && shown ? <Diagram question={question} shown={shown} /> : null;
}

interface Props {
  readonly question: ResourceFlow;
  readonly shown: Shown;
}

function Diagram({ question, shown }: Props) {
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  useEffect(pictureIsDrawn, []);
  const rem = 16 * usePalette().scale;
  const frame = useMemo(() => size && frameOf(question, size, rem), [question, size, rem]);
  const [picked, pick] = useState(Infinity);
  const { nodes } = question;
  const isPicking = frame?.isAnnotated === false && Boolean(shown.labels?.length);
  const node = shown.at ?? Math.min(picked, nodes.length - 1);

  function point({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    if (!frame || clientY - top > frame.foot) return;
    pick(
      argmin(
        nodes.map((_, n) =>
          n > 0 && frame.shows(n) ? Math.hypot(left + frame.x(n) - clientX, top + frame.y(n) - clientY) : Infinity,
        ),
      ),
    );
  }

  const drawing = frame && { question, frame, shown };
  return (
    <>
      <div ref={setStage} className="taxi-stage" role="group" aria-label="The time-space diagram" tabIndex={0}>
        {drawing && (
          <svg
            className="taxi-figure"
            width={frame.width}
            height={frame.height}
            role="img"
            aria-label={descriptionOf(question, shown)}
            data-figure
            {...(isPicking && { onPointerMove: point, onPointerDown: point })}
          >
            <Network question={question} frame={frame} />
            <LabelArcs {...drawing} />
            <Routes {...drawing} />
            {(isPicking || shown.at !== undefined) && frame.shows(node) && (
              <circle
                className="taxi-here"
                cx={frame.x(node)}
                cy={frame.y(node)}
                r={(frame.isAnnotated ? 0.85 : 0.4) * rem}
              />
            )}
            {frame.isAnnotated ? (
              <Annotations {...drawing} isLabelled={shown.labels !== undefined} />
            ) : (
              <Aboard {...drawing} />
            )}
            {frame.isAnnotated && <LabelTexts {...drawing} />}
            {range(question.aircraft).map((v) => (
              <Battery key={v} {...drawing} aircraft={v} />
            ))}
          </svg>
        )}
      </div>
      <div className="plot-caption taxi-caption">
        {isPicking && <LabelsAt question={question} labels={shown.labels ?? []} node={node} onChange={pick} />}
        <Legend question={question} shown={shown} />
        {frame?.isAnnotated
          ? `A flight reads “passengers for energy”${shown.labels ? ', and a label (passengers, battery)' : ''}. The other arcs recharge, or cost nothing.`
          : 'An aircraft recharges on the ground. A circled number counts the passengers on a flight.'}
      </div>
    </>
  );
}

const SWATCHES: Partial<Record<string, string>> = { window: 'M-8 -6H8V6H-8Z', cut: 'M-3 0H3', repaired: 'M-3 0H3' };

function Legend({ question, shown: { routes, labels = [], flow, cut, window: limited, repair } }: Props) {
  const keys = {
    kept: labels.length > 0 && 'label kept',
    dropped: labels.some(({ fate }) => fate === 'dropped') && 'dropped',
    flat: labels.some(({ fate }) => fate === 'flat') && 'battery flat',
    flow: flow && 'a fraction of the fleet',
    deficit: routes.some((route) => arcsInDeficit(question, route).length > 0) && 'deficit',
    cut: cut && 'the cut: not all of these',
    window: limited && 'the stretch that is cut',
    repaired: repair && 'repaired segment',
    replaced: repair && 'what it replaces',
  };
  return (
    <ul className="plot-legend">
      {Object.entries(keys).map(
        ([name, text]) =>
          text && (
            <Key key={name} text={text}>
              <path className={`taxi-${name}`} d={SWATCHES[name] ?? 'M-7 0H7'} strokeWidth={2} />
            </Key>
          ),
      )}
    </ul>
  );
}

function descriptionOf(question: ResourceFlow, { routes, flow }: Shown): string {
  const { nodes, arcs } = question;
  const flown = routes.map((route, v) => {
    const flights = route.filter((a) => arcs[a].isFlight).map((a) => arcName(question, a));
    const flat = arcsInDeficit(question, route).at(0);
    const ending = flat === undefined ? '' : `, and its battery runs flat on ${arcName(question, flat)}`;
    return `Aircraft ${v + 1} ${flights.length > 0 ? `flies ${flights.join(', ')}` : 'stays on the ground'}${ending}.`;
  });
  const fractions = flow ? [`Fractions of aircraft are on ${plural(flow.length, 'arc')}.`] : [];
  return [`A network of ${nodes.length} nodes and ${plural(arcs.length, 'arc')}.`, ...flown, ...fractions].join(' ');
}
