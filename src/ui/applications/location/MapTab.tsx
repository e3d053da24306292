import { useId } from 'react';
import { costOf, isAffordable, type Location } from '../../../model/questions/location/location.ts';
import { total } from '../../../numerics/dense/matrix.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { Key } from '../../plot/Key.tsx';
import { Beside } from '../../search/Beside.tsx';
import { TreeView } from '../../search/tree/TreeView.tsx';
import { endGesture } from '../../store/document.ts';
import { useWorkbench } from '../../store/store.ts';
import './location.css';
import { SiteMap, SiteShape } from './SiteMap.tsx';
import { change, useLocation, useShown, type Shown } from './use-location.ts';

const VALUE_NAMES = ['relaxed', 'true'] as const;

const ROLES = { best: 'The best design so far', tried: 'The design of this step', earlier: 'The last design' };

export default function MapTab() {
  const { question, isEditable } = useLocation();
  const shown = useShown(question);
  const hasTree = useWorkbench(({ run, solving }) => solving || (run?.nodes.length ?? 0) > 0);
  const isFinal = useWorkbench(({ run, cursor }) => run?.result?.status === 'optimal' && cursor === undefined);
  if (!question) return null;
  const caption = captionOf(question, shown, isFinal);
  return (
    <Beside>
      <>
        <Budget question={question} disabled={!isEditable} />
        <SiteMap {...{ question, shown, isEditable }} description={`A map of the zones and sites. ${caption}`} />
        <div className="plot-caption location-caption" tabIndex={0} role="group" aria-label="About the map">
          <ul className="plot-legend">
            <Key text="leader">
              <SiteShape owner="leader" size={5} />
            </Key>
            <Key text="closed">
              <SiteShape owner="closed" size={5} />
            </Key>
            <Key text="competitor">
              <SiteShape owner="competitor" size={5} />
            </Key>
            <Key text="zone">
              <circle r={5.5} className="location-zone" />
            </Key>
            <Key text="server">
              <rect x={-2.5} y={-5} width={5} height={10} className="location-server" />
              <rect x={-2.5} y={-1} width={5} height={6} className="location-busy" />
            </Key>
            <Key text="waiting">
              <circle r={2} className="location-busy" />
            </Key>
          </ul>
          <p>
            {caption}{' '}
            <span className="muted">
              {!question.sitePoints && 'The map is fitted to the travel times. '}
              Drag a site, and its travel times follow the map.
            </span>
          </p>
        </div>
      </>
      {hasTree && <TreeView valueNames={VALUE_NAMES} />}
    </Beside>
  );
}

function captionOf(question: Location, shown: Shown | undefined, isFinal: boolean): string {
  if (!shown) return 'There is no design to show.';
  const { design, flows, role } = shown;
  const subject = isFinal && role === 'best' ? 'The best design' : ROLES[role];
  const cost = `costs ${formatNumber(costOf(question, design))}${isAffordable(question, design) ? '' : ', beyond the budget,'}`;
  if (!flows) return `${subject} ${cost} and has too few servers.`;
  const captured = total(flows.flatMap((row) => question.leaderSites.map((j) => row[j])));
  return `${subject} ${cost} and captures ${formatNumber(captured, 4)} of ${formatNumber(total(question.demand))} users.`;
}

function Budget({ question, disabled }: { readonly question: Location; readonly disabled: boolean }) {
  const { budget, fixedCost, serverCost, leaderSites } = question;
  const id = useId();
  const everySite = leaderSites.length * (fixedCost + 3 * serverCost);
  const most = Math.max(budget, Math.min(everySite, fixedCost + 1000 * serverCost));
  return (
    <div className="plot-tools location-budget">
      <label htmlFor={id}>Budget</label>
      <input
        id={id}
        type="range"
        min={0}
        max={most}
        step={serverCost}
        value={budget}
        disabled={disabled}
        onChange={({ target }) => change({ budget: target.valueAsNumber }, 'budget')}
        onPointerUp={endGesture}
        onBlur={endGesture}
      />
      <span aria-hidden>{formatNumber(budget)}</span>
    </div>
  );
}
