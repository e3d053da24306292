import { useDeferredValue, useState } from 'react';
import type * as Queries from '../../../workers/queries/verdict.ts';
import { CLASSES, type StationarityClass } from '../../analysis/verdict/verdict.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { Check } from '../../library/check.ts';
import { Button } from '../components/Button.tsx';
import { Disclosure } from '../components/Disclosure.tsx';
import { askedAfterOpening } from '../store/opening.ts';
import { isSmall } from '../store/running.ts';
import { useWorkbench, type Model } from '../store/store.ts';
import { queriesOf } from '../workers/queries.ts';
import { useQuery } from '../workers/use-query.ts';
import { Borderlines } from './Borderlines.tsx';
import { CLASS_TITLES, DEFINITIONS, evidenceFor } from './class-story.ts';
import { Headline } from './Headline.tsx';
import { Lattice, stateOf } from './Lattice.tsx';
import { Lines, Words } from './Lines.tsx';
import { notationOf } from './notation.ts';
import { pairsToDraw, Planes } from './Planes.tsx';
import { WorkingView } from './WorkingView.tsx';

const queries = queriesOf<typeof Queries>('verdict');

/** A large model's LPs would hold up the worker that the editor needs. */
const explainApart: typeof queries.explain = (asking, ...rest) => queries.explain({ ...asking, pool: true }, ...rest);

interface Props {
  readonly check: Check;
  readonly files: readonly SourceFile[];
  readonly model: Model;
}

/** The verdict on one point. */
export function Evidence({ check: { x, verdict: plain }, files, model }: Props) {
  const [chosen, choose] = useState<StationarityClass>();
  const [picked, pick] = useState<string>();
  const [asked, setAsked] = useState(false);
  const hovered = useWorkbench((state) => (state.hovered?.kind === 'class' ? state.hovered.name : undefined));
  const small = isSmall(model);
  // A large model's formulas are set in a task of their own.
  const isStoryDue = useDeferredValue(true, small);
  const biactive = plain.W ? (plain.sets?.biactive ?? []) : [];
  const drawn = pairsToDraw(biactive, picked);
  const wanted = (small || asked) && plain.sets !== undefined;
  const { value, pending, fault } = useQuery(
    askedAfterOpening(small ? queries.explain : explainApart),
    wanted ? files : undefined,
    x,
    plain,
    drawn,
  );
  const explanation = wanted && !fault ? value : undefined;
  const verdict = explanation && !pending ? explanation.verdict : plain;

  const sense = model.description.sense ?? undefined;
  const selected = chosen ?? CLASSES.find((name) => verdict[name]) ?? 'B';
  return (
    <>
      <Headline verdict={verdict} point={x} sense={sense} />
      <Lattice classes={verdict} chosen={verdict.sets && selected} choose={choose} />
      <Borderlines verdict={verdict} />
      {verdict.warnings?.map((warning) => (
        <p key={warning} className="verdict-note small" role="note">
          {warning}
        </p>
      ))}
      {small && model.pairs.length > 0 && plain.sets?.biactive.length === 0 && (
        <p className="small muted">
          The classes differ only at a corner, where both sides of a pair are zero. Drag the point to one to see why.
        </p>
      )}
      {biactive.length > 0 &&
        (wanted ? (
          <Planes {...{ biactive, drawn, explanation, pending, pick }} shown={hovered ?? selected} />
        ) : (
          <Button onClick={() => setAsked(true)}>Draw the multipliers</Button>
        ))}
      {verdict.sets && isStoryDue && (
        <>
          <div className="verdict-story" role="group" aria-label={`About ${selected}`}>
            <p className="verdict-line">
              <b>
                {selected} ({CLASS_TITLES[selected]}){' '}
                <span className={`verdict-${stateOf(verdict[selected])}`}>
                  {verdict[selected] === null ? 'is undecided' : stateOf(verdict[selected])}
                </span>
                .
              </b>{' '}
              <span className="muted">
                It asks that <Words line={DEFINITIONS[selected]} />
              </span>
            </p>
            <Lines lines={evidenceFor(selected, verdict, notationOf(verdict, model.variables), model.pairs)} />
          </div>
          <Disclosure title="The working">
            <WorkingView subject={{ x, verdict, ...explanation, pairs: model.pairs, sense }} pending={pending} />
          </Disclosure>
        </>
      )}
    </>
  );
}
