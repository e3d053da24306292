import type { Exhibit } from '../../../methods/matrix/exhibits.ts';
import { useSubject } from '../../plot/points.ts';
import { TableauView } from '../../search/TableauView.tsx';
import { useWorkbench } from '../../store/store.ts';
import { largestIn } from '../HeatMap.tsx';
import { Bars } from './Bars.tsx';
import { CountsPath } from './inside/CountsPath.tsx';
import { Mixture } from './inside/Mixture.tsx';
import { Polygon } from './inside/Polygon.tsx';
import { Rounds } from './inside/Rounds.tsx';
import { Staircase } from './inside/Staircase.tsx';
import { PrintedMatrix } from './PrintedMatrix.tsx';
import { exhibitOf, latestExhibit, useStepsSoFar } from './shown.ts';

/** What a matrix method works with, as of the timeline's position: the latest figure of each kind. */
export default function InsideTab() {
  const [steps, last] = [useStepsSoFar(), useSubject()];
  const names = useWorkbench(({ model }) => model?.variables) ?? [];
  const pivot = steps.findLast((step) => step.pivot)?.pivot;
  const [bars, matrices, mixture] = [
    latestExhibit(steps, 'bars'),
    latestExhibit(steps, 'matrices'),
    latestExhibit(steps, 'mixture'),
  ];
  const round = steps.findLast((step) => exhibitOf(step, 'polygon'));
  const polygon = exhibitOf(round, 'polygon');
  return (
    <div className="matrix-exhibits" tabIndex={0} role="group" aria-label="Inside the method">
      {pivot?.tableau && (
        <div className="matrix-exhibit">
          <TableauView {...pivot} tableau={pivot.tableau} />
        </div>
      )}
      <div className="matrix-plots">
        <Staircase steps={steps} />
        <Rounds steps={steps} />
        {mixture && <Mixture {...mixture} names={names} />}
        {polygon && round?.x && <Polygon rows={polygon.rows} y={round.x} last={last} />}
        {bars && <Bars {...bars} />}
        <CountsPath steps={steps} />
      </div>
      {matrices && <Matrices {...matrices} />}
    </div>
  );
}

function Matrices({ title, matrices }: Extract<Exhibit, { kind: 'matrices' }>) {
  const largest = Math.max(...Object.values(matrices).map(largestIn));
  return (
    <div className="matrix-exhibit">
      <h3 data-figure-text>{title}</h3>
      <div className="matrix-fields">
        {Object.entries(matrices).map(([name, rows]) => (
          <PrintedMatrix key={name} name={name} rows={rows} largest={largest} />
        ))}
      </div>
    </div>
  );
}
