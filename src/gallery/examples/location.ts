import { model, question, type Example } from './example.ts';

// prettier-ignore
const TOWNS = [[5.9, 0.7], [5.9, 4.8], [3.5, 8], [9.7, 3.5], [1.1, 7.3], [4.8, 0.8], [4.3, 8.3], [1.1, 1], [2.8, 9.5]];

export const LOCATION_EXAMPLES: readonly Example[] = [
  {
    id: 'clinics',
    title: 'Where to open clinics',
    notice:
      'Two small clinics win 23.74 of the 45 patients, and one large one only 21. Drag a site, or change the budget.',
    source: 'Biactive, with the model of Dan, Lodi and Marcotte 2017',
    class: 'CC-FLP',
    phenomena: ['application', 'cuts and trees'],
    files: question({
      class: 'CC-FLP',
      budget: 10,
      fixedCost: 3,
      serverCost: 1,
      mu: 10,
      alpha: 40,
      leaderSites: [1, 2, 3],
      competitorSites: [4],
      competitorServers: [5],
      demand: [12, 9, 14, 10],
      travel: [
        [1, 5, 8, 4],
        [4, 2, 6, 5],
        [7, 5, 1, 3],
        [6, 3, 5, 2],
      ],
    }),
    method: 'mip-ec',
  },
  {
    id: 'nine-towns',
    title: 'Nine towns, three rivals',
    notice:
      'The budget allows 687 designs. The nested trees prove the best after evaluating fewer than a tenth of them.',
    source: 'Generated, after Dan, Lodi and Marcotte 2017',
    class: 'CC-FLP',
    phenomena: ['application', 'cuts and trees'],
    files: question({
      class: 'CC-FLP',
      budget: 14,
      fixedCost: 3,
      serverCost: 1,
      mu: 10,
      alpha: 40,
      leaderSites: [1, 2, 3, 4, 5, 6],
      competitorSites: [7, 8, 9],
      competitorServers: [3, 4, 4],
      demand: [8, 12, 6, 11, 15, 13, 15, 11, 11],
      zonePoints: TOWNS,
      sitePoints: TOWNS,
    }),
    method: 'mip-ec',
  },
  {
    id: 'whole-tolls',
    title: 'Tolls in whole coins',
    notice:
      'The relaxation promises a perfect split of the traffic for many tolls. Only the drivers’ true reply tells them apart.',
    source: 'Biactive, with the framework of Dan, Lodi and Marcotte 2017',
    class: 'QPCC',
    phenomena: ['application', 'cuts and trees'],
    files: model(`
# A town wants 3 of 10 drivers on its
# bridge, and a toll that is low.
var toll integer >= 0, <= 15;
var bridge; # drivers on the bridge
var around; # and on the long way
var cost;   # of the cheaper way

minimize miss: (bridge - 3)^2 + toll/10;

subject to
  demand: bridge + around = 10;
  over: 0 <= bridge complements
    2 + bridge + toll - cost >= 0;
  past: 0 <= around complements
    9 + around/2 - cost >= 0;
`),
    method: 'mip-ec',
    view: { tab: 'tree' },
  },
];
