import { useMemo, useState } from 'react';
import { queueing } from '../../../methods/applications/mip-ec/location/queue.ts';
import { serversAt, type Location, type Spot } from '../../../model/questions/location/location.ts';
import { fitted, mapOf, withSiteAt } from '../../../model/questions/location/map.ts';
import { range, total } from '../../../numerics/dense/matrix.ts';
import { formatNumber, plural } from '../../../numerics/format.ts';
import { clamp } from '../../../numerics/vector.ts';
import { Figure, Handle, pathOf } from '../../matrix/pictures/Figure.tsx';
import { change, type Shown } from './use-location.ts';

type Owner = 'leader' | 'competitor' | 'closed';

/** Marks in a row under a site, before a number takes their place. */
const MOST_MARKS = 8;
const MARGIN = 40;

interface Props {
  readonly question: Location;
  readonly shown?: Shown;
  readonly isEditable: boolean;
  readonly description: string;
}

export function SiteMap({ question, shown, isEditable, description }: Props) {
  const { demand, mu, leaderSites, competitorSites } = question;
  const map = useMemo(() => mapOf(question), [question]);
  // The frame stands still while a site is held.
  const [frame, setFrame] = useState<readonly Spot[]>();
  const sites = [...leaderSites, ...competitorSites];
  const points = [...map.zones, ...sites.map((j) => map.sites[j])];
  const servers = serversAt(question, shown?.design ?? leaderSites.map(() => 0));
  const ownerOf = (j: number): Owner =>
    competitorSites.includes(j) ? 'competitor' : servers[j] > 0 ? 'leader' : 'closed';
  const largest = Math.max(...demand);
  const flows = shown?.flows ?? [];

  return (
    <Figure description={description}>
      {({ width, height }) => {
        const { pixel, spot } = fitted(frame ?? points, width, height, MARGIN);
        const move = (j: number, [x, y]: Spot) =>
          change(withSiteAt(question, map, j, spot([clamp(x, 8, width - 8), clamp(y, 8, height - 8)])), `site ${j}`);
        return (
          <g className="location-map">
            {map.zones.map((zone, i) => (
              <circle
                key={i}
                className="location-zone"
                transform={`translate(${pixel(zone)})`}
                r={4 + 14 * Math.sqrt(demand[i] / largest)}
              >
                <title>{`Zone ${i + 1}: ${formatNumber(demand[i])} users`}</title>
              </circle>
            ))}
            {flows.flatMap((row, i) =>
              sites
                .filter((j) => row[j] > 1e-9 * largest)
                .map((j) => (
                  <path
                    key={`${i} ${j}`}
                    className={`location-flow location-${ownerOf(j)}`}
                    d={pathOf([pixel(map.zones[i]), pixel(map.sites[j])])}
                    strokeWidth={0.75 + (7 * row[j]) / largest}
                  >
                    <title>{`From zone ${i + 1} to site ${j + 1}: ${formatNumber(row[j], 4)} users`}</title>
                  </path>
                )),
            )}
            {sites.map((j) => {
              const [at, owner] = [pixel(map.sites[j]), ownerOf(j)];
              const arrivals = total(flows.map((row) => row[j]));
              const state =
                owner === 'closed' ? 'closed' : `${plural(servers[j], 'server')}, ${formatNumber(arrivals, 4)} users`;
              const label = `Site ${j + 1} of the ${owner === 'competitor' ? owner : 'leader'}: ${state}`;
              return (
                <g key={j} className={`location-site location-${owner}`}>
                  <title>{label}</title>
                  <g transform={`translate(${at})`}>
                    <SiteShape owner={owner} size={9} />
                    <text className="location-number">{j + 1}</text>
                    {servers[j] > 0 && <Queue servers={servers[j]} load={arrivals / mu} />}
                  </g>
                  {isEditable && (
                    <Handle
                      at={at}
                      label={label}
                      onMove={(to) => move(j, to)}
                      onGrip={(held) => setFrame(held ? points : undefined)}
                    />
                  )}
                </g>
              );
            })}
          </g>
        );
      }}
    </Figure>
  );
}

export function SiteShape({ owner, size }: { readonly owner: Owner; readonly size: number }) {
  const turn = owner === 'competitor' ? 'rotate(45)' : undefined;
  return (
    <rect
      className={`location-shape location-${owner}`}
      x={-size}
      y={-size}
      width={2 * size}
      height={2 * size}
      rx={size / 5}
      transform={turn}
    />
  );
}

/** The servers, filled as far as they are busy, and under them the mean number of users who wait. */
function Queue({ servers, load }: { readonly servers: number; readonly load: number }) {
  const waiting = load * queueing(load, servers).time;
  const busy = (10 * load) / servers;
  const row = (count: number) => range(count).map((k) => 7 * (k - (count - 1) / 2));
  const [booths, dots] = [row(Math.min(servers, MOST_MARKS)), row(Math.min(Math.ceil(waiting), MOST_MARKS))];
  const counts = [
    servers > MOST_MARKS && plural(servers, 'server'),
    waiting > MOST_MARKS && `${formatNumber(waiting, 3)} wait`,
  ];
  return (
    <g transform="translate(0 16)">
      {booths.map((x) => (
        <g key={x}>
          <rect className="location-server" x={x - 2.5} width={5} height={10} />
          <rect className="location-busy" x={x - 2.5} y={10 - busy} width={5} height={busy} />
        </g>
      ))}
      {dots.map((x, k) => (
        <circle key={x} className="location-busy" cx={x} cy={15} r={2.2 * Math.sqrt(Math.min(1, waiting - k))} />
      ))}
      <text className="location-count" y={-36}>
        {counts.filter(Boolean).join(', ')}
      </text>
    </g>
  );
}
