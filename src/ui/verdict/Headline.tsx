import { minimalitySentence, verdictSentence, type Subject } from '../../analysis/verdict/sentence.ts';
import { CLASSES, type Verdict } from '../../analysis/verdict/verdict.ts';

export function Headline({ verdict, ...subject }: Subject & { readonly verdict: Verdict }) {
  return (
    <div className="verdict-headline">
      <p className="prose" role="status">
        {verdictSentence(verdict, subject)}
      </p>
      <p className="verdict-assurance small muted">
        {minimalitySentence(verdict, subject.sense)}{' '}
        {verdict.exact?.classes.length === CLASSES.length && (
          <span className="verdict-badge" title="Every class was rechecked in rational arithmetic, with no tolerance">
            exact
          </span>
        )}
      </p>
    </div>
  );
}
