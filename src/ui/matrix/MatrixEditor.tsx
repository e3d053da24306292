import { Minus, Plus } from 'lucide-react';
import { BiactiveError } from '../../model/errors.ts';
import { Button } from '../components/Button.tsx';
import { Tex } from '../components/Tex.tsx';
import { amend, endGesture } from '../store/document.ts';
import { alertOf } from '../store/notices.ts';
import { useWorkbench } from '../store/store.ts';
import {
  gridFrom,
  isGrid,
  isList,
  isMatrixClass,
  SHAPES,
  symmetrised,
  withClass,
  withOrder,
  type Draft,
  type Grid,
  type MatrixClass,
} from './draft.ts';
import './matrix.css';
import { MatrixField } from './MatrixField.tsx';
import { matrixQueries } from './queries.ts';
import { saveDraft, useDraft } from './use-draft.ts';

/** A change after which the old start, and perhaps the old method, no longer fit. */
function reshape(draft: Draft, anotherQuestion = false): void {
  endGesture();
  saveDraft(draft, 'matrix');
  amend({
    start: undefined,
    probe: undefined,
    ...(anotherQuestion && { method: 'auto', options: {}, view: undefined }),
  });
  endGesture();
}

/** The question's matrices as grids of coloured entries. It edits the same text as the editor above it. */
export function MatrixEditor() {
  const draft = useDraft();
  const read = useWorkbench(({ model }) => model?.question);
  const asked = isMatrixClass(draft?.class) ? draft.class : read;
  if (!isMatrixClass(asked)) return null;
  const { matrices, vector, formula, symmetric } = SHAPES[asked];
  const first = draft?.[matrices[0]];
  if (!draft || !isGrid(first))
    return (
      <p className="matrix-editor muted small">
        The entries can be edited here once the text above holds a square matrix.
      </p>
    );

  const order = first.length;
  const isProgram = asked === 'copositive program';
  const lopsided = symmetric && first.some((row, i) => row.some((value, j) => value !== first[j][i]));
  const choices = Object.entries(SHAPES).filter(([name]) => (name === 'copositive program') === isProgram);
  const list = vector && draft[vector];
  const others = isProgram && Array.isArray(draft.A) ? (draft.A as unknown[]) : [];

  const square = (name: string, rows: unknown, put: (rows: Grid) => Draft) =>
    isGrid(rows) && (
      <MatrixField
        key={name}
        name={name}
        rows={rows}
        onEntry={(i, j, value) =>
          saveDraft(put(withEntry(symmetric ? withEntry(rows, j, i, value) : rows, i, j, value)), 'matrix')
        }
        onTable={(text) =>
          paste(text, (pasted) => {
            if (isGrid(pasted)) return withOrder(put(pasted), asked, pasted.length);
            throw new BiactiveError('input', `${name} must be square, but what was pasted is ${shapeOf(pasted)}.`);
          })
        }
      />
    );
  return (
    <div className="matrix-editor stack">
      <div className="row matrix-controls">
        <select
          aria-label="Question"
          value={asked}
          onChange={({ target }) => reshape(withClass(draft, asked, target.value as MatrixClass), true)}
        >
          {choices.map(([name, { title }]) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        <span className="matrix-order">
          <Button
            look="quiet"
            icon={Minus}
            label="Remove the last row and column"
            disabled={order === 1}
            onClick={() => reshape(withOrder(draft, asked, order - 1))}
          />
          order {order}
          <Button
            look="quiet"
            icon={Plus}
            label="Add a row and a column"
            onClick={() => reshape(withOrder(draft, asked, order + 1))}
          />
        </span>
      </div>
      <Tex fallback="">{formula}</Tex>
      <div className="matrix-fields" data-abreast={(!isProgram && order <= (vector ? 7 : 3)) || undefined}>
        {matrices.map((name) =>
          square(name, draft[name] ?? gridFrom(order, (i, j) => Number(i === j)), (rows) => ({
            ...draft,
            [name]: rows,
          })),
        )}
        {others.map((rows, k) => square(`A${k + 1}`, rows, (own) => ({ ...draft, A: others.with(k, own) })))}
        {vector && isList(list) && list.length > 0 && (
          <MatrixField
            isVector
            name={vector}
            rows={list.map((value) => [value])}
            onEntry={(i, _, value) => saveDraft({ ...draft, [vector]: list.with(i, value) }, 'matrix')}
            onTable={(text) => paste(text, (pasted) => ({ ...draft, [vector]: pasted.flat() }))}
          />
        )}
      </div>
      {lopsided && (
        <Button onClick={() => reshape({ ...draft, [matrices[0]]: symmetrised(first) })}>Use the symmetric part</Button>
      )}
    </div>
  );
}

const withEntry = (rows: Grid, i: number, j: number, value: number): Grid => rows.with(i, rows[i].with(j, value));

const shapeOf = (rows: Grid) => `${rows.length} by ${rows[0].length}`;

function paste(text: string, place: (rows: Grid) => Draft): void {
  const { files } = useWorkbench.getState().document;
  matrixQueries
    .pastedRows({ files }, text)
    .then((rows) => reshape(place(rows)))
    .catch(alertOf);
}
