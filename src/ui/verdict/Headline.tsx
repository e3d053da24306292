import { minimalitySentence, verdictSentence, type Subject } from '../../analysis/verdict/sentence.ts';
import { CLASSES, type Exactness, type Verdict } from '../../analysis/verdict/verdict.ts';
import type { NamedPoint } from '../../formats/document.ts';

/** It names the rational point where that is visibly not the one given. */
function exactLabel(exact: Exactness, point: NamedPoint = {}): string {
  const moved = Object.entries(exact.point).some(([name, fraction]) => {
    const [numerator, denominator = 1] = fraction.split('/').map(Number);
    return Math.abs(numerator / denominator - point[name]) >= 1e-12;
  });
  const fractions = Object.values(exact.point);
  return !moved ? 'exact' : fractions.length <= 4 ? `exact at (${fractions.join(', ')})` : 'exact after rounding';
}

export function Headline({ verdict, ...subject }: Subject & { readonly verdict: Verdict }) {
  return (
    <div className="verdict-headline">
      <p className="prose">
        <span role="status">{verdictSentence(verdict, subject)}</span>{' '}
        {verdict.exact?.classes.length === CLASSES.length && (
          <span className="verdict-badge" title="Every class was rechecked in rational arithmetic, with no tolerance">
            {exactLabel(verdict.exact, subject.point)}
          </span>
        )}
      </p>
      <p className="verdict-assurance small muted">{minimalitySentence(verdict, subject.sense)}</p>
    </div>
  );
}
