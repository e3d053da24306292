import { Swatch } from '../../plot/Key.tsx';
import { seekStep } from '../../store/cursor.ts';
import { useLink } from '../../store/linking.ts';
import { formatCount } from '../../timeline/wording.ts';
import { covers, literalsOf, type Learnt, type Sides } from './cover.ts';
import { Glyph } from './pictures.tsx';

const MOST = { listed: 100, literals: 16 };

/** The newest first. */
export function ClauseList({
  clauses,
  pairs,
}: {
  readonly clauses: readonly Learnt[];
  readonly pairs: readonly Sides[];
}) {
  const listed = clauses.slice(-MOST.listed).reverse();
  return (
    <div className="clause-list" tabIndex={0} role="group" aria-label="The clauses">
      {clauses.length === 0 && <p className="muted">No clause has been found by this step.</p>}
      <ul>
        {listed.map((clause, k) => (
          <Row
            key={clause.step}
            clause={clause}
            pairs={pairs}
            impliedBy={listed.slice(0, k).findLast(({ piece }) => covers(piece, clause.piece))}
          />
        ))}
      </ul>
      {clauses.length > listed.length && (
        <p className="muted">And {formatCount(clauses.length - listed.length)} before these.</p>
      )}
    </div>
  );
}

function Row({
  clause,
  pairs,
  impliedBy,
}: {
  readonly clause: Learnt;
  readonly pairs: readonly Sides[];
  readonly impliedBy?: Learnt;
}) {
  const { piece, proof, number, step } = clause;
  const literals = literalsOf(piece, pairs);
  const more = literals.length > MOST.literals ? ` and ${literals.length - MOST.literals} more` : '';
  const subject = proof === 'ray' ? 'No point' : 'No better point';
  return (
    <li>
      <button
        type="button"
        className={impliedBy && 'muted'}
        onClick={() => seekStep(step)}
        {...useLink({ kind: 'piece', name: piece })}
      >
        <span className="muted">{number}</span>
        <Swatch>
          <Glyph kind={proof} />
        </Swatch>
        <span data-figure-text>
          {literals.length === 0
            ? `${subject} is left.`
            : `${subject} has ${literals
                .slice(0, MOST.literals)
                .map((text) => text.replaceAll(' ', '\u00a0'))
                .join(' and ')}${more}.`}
          {impliedBy && ` (Replaced by ${impliedBy.number}.)`}
        </span>
      </button>
    </li>
  );
}
