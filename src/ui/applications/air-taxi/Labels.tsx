import type { OfferedLabel } from '../../../methods/applications/resource-flow/picture.ts';
import { arcName, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';
import { pathOf } from './frame.ts';
import type { StepDrawing } from './Routes.tsx';
import { labelText } from './shown.ts';

const FATES = ['dropped', 'flat', 'kept'] as const;

/** The kept label first. */
const offersAt = ({ arcs }: ResourceFlow, labels: readonly OfferedLabel[], node: number) =>
  labels
    .filter(({ arc }) => arcs[arc].to === node)
    .sort((a, b) => Number(b.fate === 'kept') - Number(a.fate === 'kept'));

/** Each arc by what became of the label that it offered. */
export const LabelArcs = ({ question, frame, shown: { labels = [] } }: StepDrawing) =>
  FATES.map((fate) => (
    <path
      key={fate}
      className={`taxi-${fate}`}
      d={pathOf(
        question,
        frame,
        labels.filter((offer) => offer.fate === fate).map(({ arc }) => arc),
      )}
    />
  ));

/** The kept label above its node, and the others below. */
export function LabelTexts({ question, frame, shown: { labels = [] } }: StepDrawing) {
  return question.nodes.map((_, n) => {
    const offers = offersAt(question, labels, n);
    const lost = offers.filter(({ fate }) => fate !== 'kept');
    return offers.map((offer) => (
      <text
        key={offer.arc}
        className={`taxi-label taxi-label-${offer.fate}`}
        x={frame.x(n)}
        y={frame.y(n) + frame.rem * (offer.fate === 'kept' ? -1.05 : 1.6 + 0.85 * lost.indexOf(offer))}
        textAnchor="middle"
      >
        {labelText(offer)}
      </text>
    ));
  });
}

interface ChoiceProps {
  readonly question: ResourceFlow;
  readonly labels: readonly OfferedLabel[];
  readonly node: number;
  onChange(node: number): void;
}

/** On a large network, the labels of one node at a time. */
export function LabelsAt({ question, labels, node, onChange }: ChoiceProps) {
  const offers = offersAt(question, labels, node);
  return (
    <p className="taxi-labels-at">
      <label>
        Labels (passengers, battery) at{' '}
        <select value={node} onChange={(event) => onChange(Number(event.target.value))}>
          {question.nodes.map(
            ({ name }, n) =>
              n > 0 && (
                <option key={n} value={n}>
                  {name}
                </option>
              ),
          )}
        </select>
      </label>
      {offers.map((offer) => (
        <span key={offer.arc} title={arcName(question, offer.arc)}>
          {offer.fate} <span className={`taxi-label-${offer.fate}`}>{labelText(offer)}</span>
        </span>
      ))}
      {offers.length === 0 && 'none'}
    </p>
  );
}
