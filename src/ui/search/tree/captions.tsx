import { coordinateText } from '../../../analysis/plane/text.ts';
import { Key } from '../../plot/Key.tsx';
import { formatCount } from '../../timeline/wording.ts';
import { FATE_ORDER, FATES, type Standing } from './fates.ts';
import { markOf, pathTo, type Forest } from './forest.ts';

/** What `value` and `trueValue` are called. */
export type ValueNames = readonly [string, string];

/** The last decisions of a path that are spelt out. */
const MOST_DECISIONS = 12;

/** A larger tree is not searched for reasons. */
const MOST_EXPLAINED = 500;

/** The fates that occur, counted. A reason that all nodes of a fate share stands for its name. */
function tallyOf({ marks }: Forest, { counts }: Standing) {
  return FATE_ORDER.flatMap((fate, k) => {
    const reasons =
      marks.length > MOST_EXPLAINED ? [] : marks.filter((mark) => mark.fate === fate).map(({ reason }) => reason);
    const [count, shared] = [formatCount(counts[k]), new Set(reasons).size === 1 ? reasons[0] : undefined];
    return counts[k] > 0 ? [{ fate, text: shared ? `${shared} (${count})` : `${count} ${FATES[fate].name}` }] : [];
  });
}

export function describeTree(forest: Forest, standing: Standing): string {
  const total = standing.counts.reduce((sum, count) => sum + count, 0);
  const fates = tallyOf(forest, standing).map(({ text }) => text);
  return `A search tree of ${formatCount(total)} ${total === 1 ? 'node' : 'nodes'}: ${fates.join(', ') || 'none so far'}.`;
}

export function FateLegend({ forest, standing }: { readonly forest: Forest; readonly standing: Standing }) {
  return (
    <ul className="plot-legend">
      {tallyOf(forest, standing).map(({ fate, text }) => {
        const { shape, colour, hollow } = FATES[fate];
        const paint = `var(${colour})`;
        return (
          <Key key={fate} text={text}>
            <path d={shape} style={hollow ? { fill: 'none', stroke: paint, strokeWidth: 1.8 } : { fill: paint }} />
          </Key>
        );
      })}
    </ul>
  );
}

interface DetailsProps {
  readonly forest: Forest;
  readonly node: number;
  readonly reached: number;
  readonly valueNames?: ValueNames;
}

export function NodeDetails({ forest, node, reached, valueNames = ['bound', 'true value'] }: DetailsProps) {
  const path = pathTo(forest, node).map((above) => forest.marks[markOf(forest, above, reached)]);
  const { id, within, fate, reason, value, trueValue } = path[path.length - 1];
  const decisions = path.flatMap(({ label }) => label ?? []);
  const facts = [
    reason ?? FATES[fate].name,
    ...[value, trueValue].flatMap((own, k) =>
      own === undefined ? [] : [`${valueNames[k]} ${coordinateText(own, 7)}`],
    ),
    `depth ${path.filter((mark) => mark.within === within).length - 1}`,
  ];
  return (
    <>
      <strong>{within === undefined ? `Node ${id}` : `Node ${id} inside node ${within}`}</strong>: {facts.join(', ')}.{' '}
      <span className="muted">
        {decisions.length > MOST_DECISIONS && '…, '}
        {decisions.slice(-MOST_DECISIONS).join(', ')}
      </span>
    </>
  );
}
