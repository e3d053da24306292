import { useMemo, useState } from 'react';
import type { Step } from '../../../methods/steps.ts';
import { describeTree, FateLegend, NodeDetails } from './captions.tsx';
import { standingOf } from './fates.ts';
import { forestOf, NONE } from './forest.ts';
import { layOut } from './layout.ts';
import { TreeCanvas } from './TreeCanvas.tsx';

/** The tree that one step brings with it. */
export function StepTree({ nodes, marked }: NonNullable<Step['tree']>) {
  const tree = useMemo(() => {
    const forest = forestOf(nodes);
    return { forest, layout: layOut(forest, () => true), standing: standingOf(forest, nodes.length) };
  }, [nodes]);
  const [picked, pick] = useState<{ tree: typeof tree; node: number }>();
  const selected =
    picked?.tree === tree ? picked.node : (tree.forest.nodeOf[nodes.findIndex(({ id }) => id === marked)] ?? NONE);
  return (
    <>
      <TreeCanvas
        {...tree}
        selected={selected}
        description={describeTree(tree.forest, tree.standing)}
        onSelect={(node) => pick({ tree, node })}
      />
      <div className="plot-caption tree-caption" tabIndex={0} role="group" aria-label="About the tree">
        <FateLegend forest={tree.forest} standing={tree.standing} />
        <p aria-live="polite">
          {selected !== NONE && <NodeDetails forest={tree.forest} node={selected} reached={nodes.length} />}
        </p>
      </div>
    </>
  );
}
