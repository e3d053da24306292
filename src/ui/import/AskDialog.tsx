import { useState, type FormEvent } from 'react';
import { documentOf } from '../../formats/document.ts';
import type { TablePreview } from '../../formats/opening.ts';
import type { Ask } from '../../formats/tables/ask.ts';
import { faultOf } from '../../model/errors.ts';
import { formatNumber } from '../../numerics/format.ts';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Tex } from '../components/Tex.tsx';
import { openDocument } from '../store/document.ts';
import { formats, placedMessage, showImportDialog, useImportDialog, type Tables } from './state.ts';

interface Choice {
  readonly ask: Ask;
  readonly title: string;
  readonly tex: string;
  readonly needs: string;
}

const OF_A_MATRIX: readonly Choice[] = [
  {
    ask: 'lcp',
    title: 'Linear complementarity',
    tex: '0 \\le z \\perp Mz + q \\ge 0',
    needs: 'M, with q as its last column or as a second table',
  },
  {
    ask: 'copositivity',
    title: 'Copositivity',
    tex: 'x^\\top M x \\ge 0 \\text{ for all } x \\ge 0\\,?',
    needs: 'A symmetric M',
  },
  {
    ask: 'standard-qp',
    title: 'Standard QP',
    tex: '\\min x^\\top Q x \\text{ on the simplex}',
    needs: 'A symmetric Q',
  },
  {
    ask: 'eicp',
    title: 'Eigenvalue complementarity',
    tex: '0 \\le x \\perp Ax - \\lambda Bx \\ge 0',
    needs: 'A, with B as a second table unless it is the identity',
  },
];

const OF_A_GRAPH: readonly Choice[] = [
  {
    ask: 'standard-qp',
    title: 'Standard QP',
    tex: '\\min -x^\\top A x = 1/\\omega - 1',
    needs: 'Its minimum on the simplex gives the size ω of a largest clique',
  },
  {
    ask: 'copositivity',
    title: 'Copositivity',
    tex: 'k(E - A) - E',
    needs: 'Copositive exactly if no clique has more than k vertices',
  },
  {
    ask: 'eicp',
    title: 'Eigenvalue complementarity',
    tex: '0 \\le x \\perp Ax - \\lambda x \\ge 0',
    needs: 'Of the adjacency matrix A',
  },
];

function Preview({ name, shape, rows, isCut, isGraph }: TablePreview) {
  return (
    <table className="table import-preview">
      <caption className="muted">
        {[isGraph ? 'Adjacency matrix' : name, shape, isCut && 'its first entries'].filter(Boolean).join(', ')}
      </caption>
      <tbody>
        {rows.map((row, i) => (
          <tr key={i}>
            {row.map((value, j) => (
              <td key={j} className="number">
                {formatNumber(value).replace(/^-/, '−')}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function AskDialog({ opening }: { readonly opening: Tables }) {
  const { files, tables, likely } = opening;
  const [chosen, choose] = useState<{ opening: Tables; ask: Ask; fault?: string }>();
  const [clique, setClique] = useState('2');
  const [isBusy, setBusy] = useState(false);
  const { ask, fault } = chosen?.opening === opening ? chosen : { ask: likely, fault: undefined };
  const needsClique = tables[0].isGraph && ask === 'copositivity';

  async function open(event: FormEvent): Promise<void> {
    event.preventDefault();
    setBusy(true);
    try {
      const file = await formats.question(
        { files, pool: 'urgent' },
        { ask, clique: needsClique ? Number(clique) : undefined },
      );
      if (useImportDialog.getState().shown !== opening) return;
      openDocument(documentOf([file]), { own: true });
      showImportDialog();
    } catch (error) {
      choose({ opening, ask, fault: placedMessage(faultOf(error)) });
    } finally {
      setBusy(false);
    }
  }

  return (
    <Dialog title="What is asked?" onClose={() => showImportDialog()}>
      <form className="stack" onSubmit={open}>
        <div className="import-previews" role="group" aria-label="What was read" tabIndex={0}>
          {tables.map((table, k) => (
            <Preview key={k} {...table} />
          ))}
        </div>
        <div role="radiogroup" aria-label="Question">
          {(tables[0].isGraph ? OF_A_GRAPH : OF_A_MATRIX).map((choice) => (
            <label key={choice.ask} className="import-choice">
              <input
                type="radio"
                name="ask"
                checked={choice.ask === ask}
                data-autofocus={choice.ask === likely || undefined}
                onChange={() => choose({ opening, ask: choice.ask })}
              />
              <span className="import-choice-head">
                <span>{choice.title}</span>
                <Tex fallback="">{choice.tex}</Tex>
              </span>
              <span className="muted small">{choice.needs}</span>
            </label>
          ))}
        </div>
        {fault && (
          <p className="fault" role="alert">
            {fault}
          </p>
        )}
        <div className="row import-actions">
          {needsClique && (
            <label className="row">
              Clique size k
              <input
                type="number"
                min={1}
                required
                value={clique}
                onChange={(event) => setClique(event.target.value)}
              />
            </label>
          )}
          <Button type="submit" look="primary" disabled={isBusy}>
            Open
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
