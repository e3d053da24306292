import type { ReactNode } from 'react';
import type { DrawnPiece } from '../../analysis/plane/drawn-pieces.ts';
import { Key } from '../plot/Key.tsx';
import { useLink } from '../store/linking.ts';
import { usePlane } from './context.ts';
import { pieceColour } from './marks.tsx';
import { tagOf } from './scene-labels.ts';

const MOST_KEYS = 8;
const LONGEST_KEY = 60;

/** The pieces and corners, then `children`. */
export function Legend({ children }: { readonly children?: ReactNode }) {
  const { scene } = usePlane();
  const rest = scene.pieces.length - MOST_KEYS;
  return (
    <ul className="plot-legend">
      {scene.pieces.slice(0, MOST_KEYS).map((piece) => (
        <PieceKey key={piece.number} piece={piece} />
      ))}
      {rest > 0 && <li data-figure-text>and {rest} more</li>}
      {scene.corners.length > 0 && (
        <Key text="biactive">
          <circle className="plane-corner" r={4} />
        </Key>
      )}
      {scene.borders.some(({ excluded }) => excluded.length > 0) && (
        <Key text="ruled out">
          <path className="plane-shade" d="M-8-6H8V6H-8Z" />
        </Key>
      )}
      {children}
    </ul>
  );
}

function PieceKey({ piece }: { readonly piece: DrawnPiece }) {
  const { scene } = usePlane();
  const { pieces, name, shape, number, unbounded } = piece;
  const shared = [...pieces[0]].map((side, i) => (pieces.every((other) => other[i] === side) ? side : '?')).join('');
  const tag = tagOf(piece, scene);
  const remarks = [
    ...(pieces.length > 1 ? [`${pieces.length} pieces`] : []),
    ...(unbounded && shape.kind === 'region' ? ['unbounded'] : []),
  ];
  const short = name.length > LONGEST_KEY ? `${name.slice(0, LONGEST_KEY - 1)}…` : name;
  const text = `${tag ? `${tag}: ` : ''}${short}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
  return (
    <Key text={text} title={name} {...useLink({ kind: 'piece', name: shared })}>
      <path
        className={`plane-key ${shape.kind}`}
        style={{ color: pieceColour(number) }}
        d={{ point: 'M0 0h0', curve: 'M-7 0H7', region: 'M-8-5H8V5H-8Z' }[shape.kind]}
      />
    </Key>
  );
}

/** What the picture is, and what it leaves out. `more` goes first. */
export function Notes({ more = [] }: { readonly more?: readonly string[] }) {
  const { scene, anchor } = usePlane();
  const hidden = scene.names.length - 2;
  const others =
    hidden === 1 ? scene.names.filter((_, j) => !scene.axes.includes(j))[0] : `the other ${hidden} variables`;
  const kind = {
    whole: [],
    graph: [],
    projection: [`Pieces are projected along ${others}.`],
    slice: [`A slice that holds ${others} as at ${anchor ? 'the marked point' : 'the start'}.`],
  }[scene.kind];
  const notes = [...more, ...kind, ...scene.notes];
  return notes.length > 0 && <p data-figure-text>{notes.join(' ')}</p>;
}
