import { useState } from 'react';
import { PlaneFigure } from '../plane/PlaneFigure.tsx';
import { RunMarks } from '../plane/run/RunMarks.tsx';
import { hasPlane } from '../plot/limits.ts';
import { useWorkbench } from '../store/store.ts';
import { Beside } from './Beside.tsx';
import { ConflictView } from './ConflictView.tsx';
import { TreeView } from './tree/TreeView.tsx';

/** Beyond this many variables the plane is beside the tree only when asked for. */
const MOST_FOR_PLANE = 6;

export default function TreeTab() {
  const model = useWorkbench((state) => state.model);
  const hasConflicts = useWorkbench(({ run }) => run?.steps.some(({ conflicts }) => conflicts));
  const marksPlane = useWorkbench(({ run }) =>
    run?.steps.some((step) => step.node && (step.piece ?? step.trial ?? step.x)),
  );
  const [wanted, setWanted] = useState<string>();
  if (!model) return null;
  const offered = [hasConflicts && 'conflicts', hasPlane(model) && 'plane', 'nothing'].filter(
    (name) => typeof name === 'string',
  );
  const isWorthIt = (name: string) =>
    name !== 'plane' || (marksPlane && model.variables.length <= (model.question ? 2 : MOST_FOR_PLANE));
  const beside = offered.find((name) => name === wanted) ?? offered.find(isWorthIt);
  return (
    <>
      {offered.length > 1 && (
        <div className="plot-tools">
          <label>
            With the tree
            <select value={beside} onChange={(event) => setWanted(event.target.value)}>
              {offered.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
        </div>
      )}
      <Beside wide={beside === 'plane'}>
        <TreeView />
        {beside === 'conflicts' && <ConflictView />}
        {beside === 'plane' && (
          <PlaneFigure>
            <RunMarks />
          </PlaneFigure>
        )}
      </Beside>
    </>
  );
}
