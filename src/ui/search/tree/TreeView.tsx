import { FoldVertical, UnfoldVertical } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { TracedNode } from '../../../methods/trace.ts';
import { Button } from '../../components/Button.tsx';
import { currentStepOf, visit } from '../../store/cursor.ts';
import { useWorkbench } from '../../store/store.ts';
import { formatCount } from '../../timeline/wording.ts';
import { describeTree, FateLegend, NodeDetails, type ValueNames } from './captions.tsx';
import { standingOf } from './fates.ts';
import { forestOf, hostOfBest, NONE } from './forest.ts';
import { layOut } from './layout.ts';
import { standInFor } from './stand-in.ts';
import { TreeCanvas } from './TreeCanvas.tsx';

interface Props {
  onSelect?(node: TracedNode): void;
  readonly valueNames?: ValueNames;
}

/** The run's search tree. It follows the timeline, and a click on a node moves the timeline there. */
export function TreeView(props: Props) {
  const marks = useWorkbench(({ run }) => run?.nodes);
  const began = useWorkbench(({ run }) => run?.began);
  if (!marks?.length) return <p className="plot-empty muted">The search tree appears here.</p>;
  return <RunTree key={began} marks={marks} {...props} />;
}

/** How many marks have come by this step. */
function countUpTo(marks: readonly TracedNode[], step: number): number {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (marks[middle].step <= step) low = middle + 1;
    else high = middle;
  }
  return low;
}

function RunTree({ marks, onSelect, valueNames }: Props & { readonly marks: readonly TracedNode[] }) {
  const forest = useMemo(() => forestOf(marks), [marks]);
  const now = useWorkbench((state) => (state.cursor === undefined ? undefined : currentStepOf(state)?.index));
  const isSolving = useWorkbench(({ solving }) => solving);
  const isCutShort = useWorkbench(
    ({ run }) => (run?.steps.findLast(({ node }) => node)?.index ?? 0) > marks[marks.length - 1].step,
  );
  const reached = useMemo(() => (now === undefined ? marks.length : countUpTo(marks, now)), [marks, now]);
  const selected = now === undefined || reached === 0 ? NONE : forest.nodeOf[reached - 1];
  const entered = selected === NONE ? NONE : forest.host[selected];

  /** The hosts in `but` are the other way from `all`. */
  const [chosen, setFolding] = useState<{ all: boolean; but: ReadonlySet<number> }>();
  const best = useMemo(() => hostOfBest(forest), [forest]);
  const folding = useMemo(() => chosen ?? { all: false, but: new Set([best]) }, [chosen, best]);
  const layout = useMemo(
    () => layOut(forest, (host) => host === entered || folding.all !== folding.but.has(host)),
    [forest, entered, folding],
  );
  const standing = useMemo(() => standingOf(forest, reached), [forest, reached]);
  const hasInner = useMemo(() => forest.inner.some((size) => size > 0), [forest]);

  function select(node: number, pressed: boolean): void {
    visit(standInFor(forest, node, useWorkbench.getState().model?.pairs.length ?? 0));
    onSelect?.(marks[forest.latest[node]]);
    if (!pressed || forest.inner[node] === 0) return;
    const but = new Set(folding.but);
    if (!but.delete(node)) but.add(node);
    setFolding({ ...folding, but });
  }

  return (
    <>
      <TreeCanvas
        {...{ forest, layout, standing, selected }}
        description={describeTree(forest, standing)}
        onSelect={select}
      >
        {hasInner && (
          <Button
            look="quiet"
            icon={folding.all ? FoldVertical : UnfoldVertical}
            label={`${folding.all ? 'Fold' : 'Unfold'} all inner trees`}
            onClick={() => setFolding({ all: !folding.all, but: new Set() })}
          />
        )}
      </TreeCanvas>
      <div className="plot-caption tree-caption" tabIndex={0} role="group" aria-label="About the tree">
        <FateLegend forest={forest} standing={standing} />
        <p aria-live={isSolving ? 'off' : 'polite'}>
          {selected !== NONE ? (
            <NodeDetails {...{ forest, reached, valueNames }} node={selected} />
          ) : (
            <span className="muted">
              {isCutShort && `Only the first ${formatCount(forest.count)} nodes are drawn. `}
              Choose a node to go to its step{hasInner && ' and to unfold its inner tree'}.
            </span>
          )}
        </p>
      </div>
    </>
  );
}
