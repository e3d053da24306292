import { arcName, type ResourceFlow } from '../../../model/questions/air-taxi/network.ts';

const MODEL = `# Air-taxi routing (Xia 2019) as an LPCC.
# Its pairs only encode binaries, so every
# feasible point is S-stationary.
param fleet;
param seats;
param full; # a battery
set V := 1..fleet;

set NODES;
param source;
param sink;
set ARCS;
param tail {ARCS};
param head {ARCS};
param gain {ARCS}; # of the battery
param room {ARCS}; # for aircraft

param passengers;
set P := 1..passengers;
set USABLE within P cross ARCS;
set BOOKED := setof {(p,a) in USABLE} a;

var x {V, ARCS}; # aircraft v takes arc a
var y {USABLE};  # passenger p flies on a
var taxi {P};
var level {V, NODES} >= 0, <= full;

minimize by_taxi: sum {p in P} taxi[p];

subject to
  flow {v in V, n in NODES: n != sink}:
    sum {a in ARCS: tail[a] = n} x[v,a]
    - sum {a in ARCS: head[a] = n} x[v,a]
    = (if n = source then 1 else 0);
  travel {p in P}:
    sum {(p,a) in USABLE} y[p,a]
    + taxi[p] = 1;
  seating {a in BOOKED}:
    sum {(p,a) in USABLE} y[p,a]
    <= seats * sum {v in V} x[v,a];
  parking {a in ARCS: room[a] < fleet}:
    sum {v in V} x[v,a] <= room[a];
  charge {v in V, a in ARCS}:
    level[v,head[a]] <= level[v,tail[a]]
    + gain[a]
    + (full + abs(gain[a]))*(1 - x[v,a]);

  binary_x {v in V, a in ARCS}:
    0 <= x[v,a] complements 1 - x[v,a] >= 0;
  binary_y {(p,a) in USABLE}:
    0 <= y[p,a] complements 1 - y[p,a] >= 0;
  binary_taxi {p in P}:
    0 <= taxi[p] complements 1 - taxi[p] >= 0;
`;

const IN_A_LINE = 12;

/** The level form as a model that a person might have written, with the same variables. */
export function routingAsAmpl(question: ResourceFlow): string {
  const { nodes, arcs, passengers, aircraft, seats, battery, schedule } = question;
  const scalars = {
    fleet: aircraft,
    seats,
    full: battery,
    source: nodes[0].id,
    sink: nodes[nodes.length - 1].id,
    passengers: passengers.length,
  };
  const arcLines = arcs.map(({ from, to, gain, capacity }, a) => {
    const row = `  ${a + 1} ${nodes[from].id} ${nodes[to].id} ${gain} ${Math.min(capacity, aircraft)}`;
    // A hub's name is the user's text, and must not end the comment.
    return schedule ? `${row} # ${arcName(question, a).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ')}` : row;
  });
  const data = [
    ...Object.entries(scalars).map(([name, value]) => `param ${name} := ${value};`),
    `set NODES :=${nodes.map(({ id }, n) => (n % IN_A_LINE ? ` ${id}` : `\n  ${id}`)).join('')};`,
    ['param: ARCS: tail head gain room :=', ...arcLines, ';'].join('\n'),
    `set USABLE :=${passengers.map((flights, p) => flights.map((a, k) => `${k % IN_A_LINE ? '' : '\n '} (${p + 1},${a + 1})`).join('')).join('')};`,
  ];
  return `${MODEL}\ndata;\n${data.join('\n')}\n`;
}
