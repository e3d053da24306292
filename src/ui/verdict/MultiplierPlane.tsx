import type { MultiplierSet } from '../../analysis/verdict/multiplier-set.ts';
import type { Point } from '../../analysis/verdict/outline.ts';
import type { StationarityClass, Verdict } from '../../analysis/verdict/verdict.ts';
import { entryOf, wholeBranches } from '../../analysis/verdict/witnesses.ts';
import { useLink } from '../store/linking.ts';
import { plainNumber } from './notation.ts';
import { RegionShapes } from './RegionShapes.tsx';

interface Props {
  readonly set: MultiplierSet;
  readonly verdict: Verdict;
  readonly shown: StationarityClass;
}

/** The half-width of the square, in the drawing's units. */
const HALF = 100;
const MOST_LABELS = 4;

const pointText = ([nu, xi]: Point) => `(${plainNumber(nu)}, ${plainNumber(xi)})`;

function description({ shape, vertices }: MultiplierSet): string {
  const [first, second] = vertices.map(pointText);
  if (shape === 'point') return `only ${first}`;
  if (shape === 'segment') return `the segment from ${first} to ${second}`;
  if (shape === 'ray') return `a ray from ${first}`;
  if (shape === 'polygon') return `a polygon with ${vertices.length} corners`;
  return shape === 'line' ? 'a whole line' : 'an unbounded region';
}

/** An edge along the frame is where the picture ends, not the set. */
function edgesOf(corners: readonly Point[]): string {
  const edges = corners.map((from, k) => [from, corners[(k + 1) % corners.length]]);
  const onFrame = ([from, to]: Point[]) => [0, 1].some((axis) => Math.abs(from[axis] + to[axis]) > 2 * HALF - 1e-3);
  return edges.map((edge) => (onFrame(edge) ? '' : `M${edge.join('L')}`)).join('');
}

/** Where the witnesses of a class lie in this pair's plane. */
function witnessesOf({ set: { pair }, verdict, shown }: Props): Point[] {
  const ofBranches = () =>
    (verdict.branches && wholeBranches(verdict.branches, 64))?.map(({ multipliers }) => multipliers) ?? [];
  const all = shown === 'B' ? ofBranches() : [verdict.witnesses?.[shown]];
  return all.flatMap((own) => (own ? [[entryOf(own.G, pair), entryOf(own.H, pair)]] : []));
}

/** One pair's (nu, xi) plane: the region that a class asks for, and all the multipliers that there are. */
export function MultiplierPlane(props: Props) {
  const { set, shown } = props;
  const { pair, outline, vertices, reach } = set;
  const placed = ([nu, xi]: Point): Point => [(HALF * nu) / reach, (-HALF * xi) / reach];
  const corners = outline.map(placed);
  const middle = [0, 1].map((axis) => corners.reduce((total, point) => total + point[axis], 0) / corners.length);
  return (
    <figure className="verdict-plane">
      <svg
        viewBox="-104 -118 224 222"
        role="img"
        aria-label={`The multipliers of ${pair} are ${description(set)}. The region of ${shown} is shaded.`}
      >
        <rect className="verdict-frame" x={-HALF} y={-HALF} width={2 * HALF} height={2 * HALF} />
        <RegionShapes name={shown} half={HALF} />
        <path className="verdict-axes" d="M-100 0H106M102 -3L106 0L102 3M0 100V-106M-3 -102L0 -106L3 -102" />
        <text className="verdict-axis-name" x={109} y={4}>
          ν
        </text>
        <text className="verdict-axis-name" x={6} y={-105}>
          ξ
        </text>
        <polygon className="verdict-set" points={corners.join(' ')} />
        <path className="verdict-edges" d={edgesOf(corners)} />
        {witnessesOf(props)
          .map(placed)
          .map(([x, y], k) => (
            <circle key={k} className="verdict-witness" cx={x} cy={y} r={7} />
          ))}
        {vertices.map((vertex, k) => (
          <Vertex
            key={k}
            at={placed(vertex)}
            middle={middle}
            label={vertices.length <= MOST_LABELS ? pointText(vertex) : undefined}
          />
        ))}
      </svg>
      <figcaption className="small muted" {...useLink({ kind: 'pair', name: pair })}>
        <b>{pair}</b>: {description(set)}
      </figcaption>
    </figure>
  );
}

/** The label stands above or below, away from the set, and within the square. */
function Vertex({
  at: [x, y],
  middle,
  label,
}: {
  readonly at: Point;
  readonly middle: readonly number[];
  readonly label?: string;
}) {
  const below = Math.abs(y - middle[1]) > 1 ? y > middle[1] : y > 0;
  const room = HALF - 3 * (label?.length ?? 0);
  const aside = Math.abs(x) < 1 ? 6 + 2.6 * (label?.length ?? 0) : 0;
  return (
    <>
      <circle className="verdict-vertex" cx={x} cy={y} r={3.2} />
      <text className="verdict-label" x={Math.max(-room, Math.min(room, x + aside))} y={y + (below ? 20 : -12)}>
        {label}
      </text>
    </>
  );
}
