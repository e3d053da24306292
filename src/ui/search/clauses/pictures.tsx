import type { Point } from '../../../analysis/plane/geometry.ts';
import type { Piece } from '../../../model/problem.ts';
import type { Size } from '../../plot/use-size.ts';
import { hover } from '../../store/linking.ts';
import { FATES } from '../tree/fates.ts';
import { covers, excluding, literalsOf, piecesOf, type Learnt, type Sides } from './cover.ts';

export interface PictureProps {
  readonly pairs: readonly Sides[];
  readonly names: readonly string[];
  readonly clauses: readonly Learnt[];
  /** The pieces under this pattern stand out. */
  readonly lit?: Piece;
  readonly size: Size;
  readonly scale: number;
}

/** A piece looks as a node of a tree with the same fate does. */
export const LOOKS = { ray: FATES.infeasible, point: FATES.dominated, open: FATES.open };
export const MEANINGS = { ray: 'empty', point: 'no better', open: 'not ruled out' };

export function Glyph({
  kind,
  at = [0, 0],
  size = 1,
}: {
  readonly kind: keyof typeof LOOKS;
  readonly at?: Point;
  readonly size?: number;
}) {
  const { shape, colour, hollow } = LOOKS[kind];
  const style = hollow ? { fill: 'none', stroke: `var(${colour})`, strokeWidth: 1.8 } : { fill: `var(${colour})` };
  return <path d={shape} transform={`translate(${at}) scale(${size})`} style={style} />;
}

function Cell({
  piece,
  at,
  side,
  round,
  pairs,
  clauses,
  lit,
}: PictureProps & { readonly piece: Piece; readonly at: Point; readonly side: number; readonly round?: boolean }) {
  const clause = excluding(clauses, piece);
  const kind = clause?.proof ?? 'open';
  const look = lit !== undefined && covers(lit, piece) ? 'lit' : clause ? 'excluded' : '';
  return (
    <g onPointerEnter={() => hover({ kind: 'piece', name: piece })} onPointerLeave={() => hover(undefined)}>
      <title>{`${literalsOf(piece, pairs).join(', ')}: ${MEANINGS[kind]}${clause ? `, by clause ${clause.number}` : ''}`}</title>
      <rect
        className={`clause-cell ${look}`}
        x={at[0] - side / 2}
        y={at[1] - side / 2}
        width={side}
        height={side}
        rx={round ? side / 2 : 0}
      />
      <Glyph kind={kind} at={at} size={Math.min(1.3, side / 18)} />
    </g>
  );
}

/** Where a change of side in each pair leads. */
const EDGES: readonly Point[] = [
  [1, 0],
  [0, 1],
  [0.42, -0.3],
];
/** A fourth pair puts a second cube below the first. */
const FOURTH: Point = [0.16, 1.75];

/** The pieces of up to four pairs of two sides, as the corners of a cube. */
export function Cube(props: PictureProps) {
  const { pairs, size, scale, lit } = props;
  const pieces = piecesOf(pairs);
  const corners = pieces.map((piece) =>
    pairs.reduce<Point>(
      ([x, y], [first], i) => {
        const [right, down] = piece[i] === first.side ? [0, 0] : (EDGES[i] ?? FOURTH);
        return [x + right, y + down];
      },
      [0, 0],
    ),
  );
  const [across, down] = [0, 1].map((k) => [Math.min, Math.max].map((end) => end(...corners.map((at) => at[k]))));
  const unit = Math.min(
    (size.width - 80 * scale) / (across[1] - across[0]),
    (size.height - 70 * scale) / (down[1] - down[0]),
    220 * scale,
  );
  const places = corners.map(([x, y]): Point => [
    size.width / 2 + unit * (x - (across[0] + across[1]) / 2),
    size.height / 2 + unit * (y - (down[0] + down[1]) / 2),
  ]);
  const edges = pieces.flatMap((piece, a) =>
    pieces.slice(0, a).flatMap((other, b) => {
      if ([...piece].filter((side, i) => side !== other[i]).length !== 1) return [];
      return [
        { d: `M${places[a]}L${places[b]}`, isLit: lit !== undefined && covers(lit, piece) && covers(lit, other) },
      ];
    }),
  );
  return (
    <>
      {edges.map(({ d, isLit }) => (
        <path key={d} d={d} className={`clause-edge ${isLit ? 'lit' : ''}`} />
      ))}
      {pieces.map((piece, k) => (
        <g key={piece}>
          <Cell {...props} piece={piece} at={places[k]} side={24 * scale} round />
          <text className="clause-name" x={places[k][0]} y={places[k][1] + 21 * scale} textAnchor="middle">
            {piece}
          </text>
        </g>
      ))}
    </>
  );
}

/** The first half of the pairs chooses the row, and the second half the column. */
export function Grid(props: PictureProps) {
  const { pairs, size, scale } = props;
  const half = Math.floor(pairs.length / 2);
  const [rows, columns] = [piecesOf(pairs.slice(0, half)), piecesOf(pairs.slice(half))];
  const margin = (16 + 9 * (pairs.length - half)) * scale;
  const side = Math.max(
    1,
    Math.min((size.width - margin - 8) / columns.length, (size.height - margin - 8) / rows.length, 44 * scale),
  );
  const [left, top] = [
    (size.width + margin - side * columns.length) / 2,
    (size.height + margin - side * rows.length) / 2,
  ];
  const isNamed = (k: number) => k % 2 ** Math.max(0, Math.ceil(Math.log2((13 * scale) / side))) === 0;
  return (
    <>
      {rows.map(
        (row, i) =>
          isNamed(i) && (
            <text key={row} className="clause-name" x={left - 5} y={top + side * (i + 0.5)} textAnchor="end">
              {row}
            </text>
          ),
      )}
      {columns.map(
        (column, j) =>
          isNamed(j) && (
            <text
              key={column}
              className="clause-name"
              transform={`translate(${left + side * (j + 0.5)} ${top - 5}) rotate(-90)`}
            >
              {column}
            </text>
          ),
      )}
      {rows.flatMap((row, i) =>
        columns.map((column, j) => (
          <Cell
            key={row + column}
            {...props}
            piece={row + column}
            at={[left + side * (j + 0.5), top + side * (i + 0.5)]}
            side={side}
          />
        )),
      )}
    </>
  );
}

/** The latest clauses that fit. */
const MOST_ROWS = 150;
/** The share of a cell's height that each side fills, from where. */
export const BANDS = { G: [0, 0.55], H: [0.45, 0.55], U: [0.2, 0.6] } as const;

/** A row for each clause and a column for each pair. */
export function Matrix({ names, clauses, lit, size, scale }: PictureProps) {
  const shown = clauses.slice(-MOST_ROWS);
  const [left, top] = [40 * scale, 44 * scale];
  const width = Math.min((size.width - left - 12) / names.length, 28 * scale);
  const height = Math.min((size.height - top - 8) / Math.max(1, shown.length), 20 * scale);
  const stride = (length: number) => Math.ceil((14 * scale) / length);
  const cellsOf = (side: keyof typeof BANDS) =>
    shown.flatMap(({ piece }, k) =>
      [...piece].map((own, i) =>
        own === side
          ? `M${left + width * (i + 0.08)} ${top + height * (k + BANDS[side][0])}h${0.84 * width}v${height * BANDS[side][1]}h${-0.84 * width}Z`
          : '',
      ),
    );
  return (
    <>
      {shown.map(({ piece, number }, k) => (
        <g key={number}>
          <rect
            className={`clause-cell ${piece === lit ? 'lit' : ''}`}
            x={left}
            y={top + height * k}
            width={width * names.length}
            height={height}
            style={height < 8 ? { stroke: 'none' } : undefined}
          />
          {k % stride(height) === 0 && (
            <text className="clause-name" x={left - 5} y={top + height * (k + 0.5)} textAnchor="end">
              {number}
            </text>
          )}
        </g>
      ))}
      {names.map(
        (name, i) =>
          i % stride(width) === 0 && (
            <text
              key={i}
              className="clause-name"
              transform={`translate(${left + width * (i + 0.5)} ${top - 4}) rotate(-90)`}
            >
              {name}
            </text>
          ),
      )}
      {(['G', 'H', 'U'] as const).map((side) => (
        <path key={side} className={`clause-side-${side}`} d={cellsOf(side).join('')} />
      ))}
    </>
  );
}
