import { writeQuestion } from '../../formats/questions/write.ts';
import { distance, type Spot } from '../../model/questions/location/location.ts';
import { range, total } from '../../numerics/dense/matrix.ts';
import { defineGenerator } from '../generator.ts';

const MU = 10;

const rounded = (value: number, digits: number) => Number(value.toFixed(digits));

export const locationGenerator = defineGenerator({
  id: 'mip-ec',
  title: 'Competitive facility location',
  source: 'After Dan, Lodi and Marcotte 2017, who print no instance',
  options: {
    nodes: {
      type: 'integer',
      default: 9,
      min: 2,
      max: 60,
      label: 'Nodes',
      help: 'Each is a zone and a site, at a random point of a 10 by 10 square. A quarter are the competitor’s.',
    },
    budget: {
      type: 'integer',
      default: 0,
      min: 0,
      max: 1000,
      label: 'Budget',
      help: 'A site costs 3 and a server 1. With 0, the budget opens about half of the leader’s sites.',
    },
  },
  generate({ nodes, budget }, random) {
    const points = range(nodes).map((): Spot => [rounded(random.uniform(0, 10), 1), rounded(random.uniform(0, 10), 1)]);
    const demand = points.map(() => random.integer(5, 15));
    const rivals = Math.ceil(nodes / 4);
    const rivalServers = Math.floor(total(demand) / MU) + 1;
    const own = nodes - rivals;
    const text = writeQuestion({
      class: 'CC-FLP',
      budget: budget || 4 * Math.ceil(own / 2) + 2,
      fixedCost: 3,
      serverCost: 1,
      mu: MU,
      alpha: 40,
      leaderSites: range(own).map((j) => j + 1),
      competitorSites: range(rivals).map((k) => own + k + 1),
      competitorServers: range(rivals).map((k) => Math.floor((rivalServers + k) / rivals)),
      demand,
      travel: points.map((zone) => points.map((site) => rounded(distance(zone, site), 3))),
      zonePoints: points,
      sitePoints: points,
    });
    return { name: 'location.json', text };
  },
});
