import { useMemo, useState } from 'react';
import { plural } from '../../../numerics/format.ts';
import { useCalm } from '../../charts/use-calm.ts';
import { Key } from '../../plot/Key.tsx';
import { useSize } from '../../plot/use-size.ts';
import { currentStepOf, stepsOf } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';
import { usePalette } from '../../theme/palette.ts';
import { useQuery } from '../../workers/use-query.ts';
import { Beside } from '../Beside.tsx';
import { searchQueries } from '../queries.ts';
import { ClauseList } from './ClauseList.tsx';
import { clausesUpTo, excluding, pieceCount, piecesOf, type Sides } from './cover.ts';
import { BANDS, Cube, Glyph, Grid, Matrix, MEANINGS } from './pictures.tsx';

const MOST_PIECES = 1024;

const PICTURES = [
  {
    name: 'cube',
    Picture: Cube,
    fits: (pairs: readonly Sides[]) => pairs.length <= 4 && pairs.every(({ length }) => length === 2),
  },
  { name: 'grid', Picture: Grid, fits: (pairs: readonly Sides[]) => pieceCount(pairs) <= MOST_PIECES },
  { name: 'matrix', Picture: Matrix, fits: () => true },
];

export default function ClausesTab() {
  const model = useWorkbench((state) => state.model);
  const { value: pairs } = useQuery(searchQueries.sides, model?.files);
  return model && pairs?.length === model.pairs.length && <Clauses pairs={pairs} names={model.pairs} />;
}

function Clauses({ pairs, names }: { readonly pairs: readonly Sides[]; readonly names: readonly string[] }) {
  const { scale } = usePalette();
  const steps = useCalm(useWorkbench(stepsOf));
  const now = useWorkbench((state) => (state.cursor === undefined ? undefined : currentStepOf(state)));
  const pointed = useWorkbench(({ hovered }) => (hovered?.kind === 'piece' ? hovered.name : undefined));
  const isThinned = useWorkbench(({ run }) => run && run.steps.length < run.total);
  const clauses = useMemo(() => clausesUpTo(steps, now?.index ?? Infinity), [steps, now]);
  const [wanted, setWanted] = useState<string>();
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const size = useSize(stage);
  const offered = PICTURES.filter(({ fits }) => fits(pairs));
  const { name, Picture } = offered.find((own) => own.name === wanted) ?? offered[0];

  const summary = useMemo(() => {
    const part = clauses[0]?.stage ? ` in the ${clauses[0].stage}` : '';
    const count = `${plural(clauses.length, 'clause')}${part}`;
    if (pieceCount(pairs) > MOST_PIECES) return `${count}, over ${plural(pairs.length, 'pair')}.`;
    const excluded = piecesOf(pairs).filter((piece) => excluding(clauses, piece)).length;
    return `${count} ${clauses.length === 1 ? 'rules' : 'rule'} out ${excluded} of ${plural(pieceCount(pairs), 'piece')}.`;
  }, [clauses, pairs]);

  return (
    <>
      <div className="plot-tools">
        <span data-figure-text>{summary}</span>
        {offered.length > 1 && (
          <select aria-label="Picture" value={name} onChange={(event) => setWanted(event.target.value)}>
            {offered.map((own) => (
              <option key={own.name}>{own.name}</option>
            ))}
          </select>
        )}
      </div>
      <Beside wide={name === 'grid'}>
        <div ref={setStage} className="search-stage">
          {size && (
            <svg {...size} role="img" aria-label={summary} data-figure>
              <Picture {...{ pairs, names, clauses, size, scale }} lit={pointed ?? now?.clause?.piece ?? now?.piece} />
            </svg>
          )}
        </div>
        <ClauseList clauses={clauses} pairs={pairs} />
      </Beside>
      <div className="plot-caption">
        <ul className="plot-legend">
          {name === 'matrix'
            ? (['G', 'H', 'U'] as const)
                .filter((side) => pairs.some((sides) => sides.some((own) => own.side === side)))
                .map((side) => (
                  <Key key={side} text={{ G: 'G at its lower bound', H: 'H = 0', U: 'G at its upper bound' }[side]}>
                    <path className="clause-cell" d="M-6-6H6V6H-6Z" />
                    <rect
                      className={`clause-side-${side}`}
                      x={-6}
                      width={12}
                      y={12 * BANDS[side][0] - 6}
                      height={12 * BANDS[side][1]}
                    />
                  </Key>
                ))
            : (['ray', 'point', 'open'] as const).map((kind) => (
                <Key key={kind} text={MEANINGS[kind]}>
                  <Glyph kind={kind} />
                </Key>
              ))}
        </ul>
        {name !== 'matrix' && (
          <p data-figure-text>The letters say which side is held, for {names.join(', ')} in turn.</p>
        )}
        {isThinned && <p>This run is too long to keep every step, so some clauses are missing here.</p>}
      </div>
    </>
  );
}
