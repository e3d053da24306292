import { wholeOption } from '../../methods/options.ts';
import { total } from '../../numerics/dense/matrix.ts';
import type { Random } from '../../numerics/random.ts';
import { defineGenerator } from '../generator.ts';
import { columnData, listOf, rounded } from './ampl-data.ts';

const SOURCE = 'Fischer and Pfetsch 2017';

const conflictShare = {
  type: 'number',
  default: 0.35,
  min: 0,
  max: 1,
  label: 'Conflict density',
  help: 'The chance of each possible conflict.',
} as const;

/** The pairs i < j, counted from 1, that are in conflict. */
const conflictsOf = (size: number, clash: (i: number, j: number) => boolean): number[][] =>
  listOf(size, (i) =>
    listOf(size, (j) => j)
      .filter((j) => j > i && clash(i, j))
      .map((j) => [i + 1, j + 1]),
  ).flat();

function setData(name: string, members: readonly (readonly number[])[]): string {
  const lines = listOf(Math.ceil(members.length / 10), (line) =>
    members
      .slice(10 * line, 10 * line + 10)
      .map((member) => `(${member})`)
      .join(' '),
  );
  return `set ${name} :=${lines.map((line) => `\n  ${line}`).join('')} ;`;
}

export const conflictKnapsack = defineGenerator({
  id: 'conflict-knapsack',
  title: 'Continuous knapsack with conflicts',
  source: SOURCE,
  options: {
    items: wholeOption(20, 2, 500, 'Items', 'The variables.'),
    density: conflictShare,
    profits: wholeOption(0, 0, 500, 'Distinct profits', 'Each profit is one of this many values; 0 draws each afresh.'),
  },
  generate({ items, density, profits }, random) {
    const draw = () => rounded(random.uniform(10, 25));
    const values = listOf(profits, draw);
    const a = listOf(items, draw);
    const c = listOf(items, () => (profits > 0 ? values[random.integer(0, profits - 1)] : draw()));
    const text = `set I := 1..${items};  set E within I cross I;
param a {I};  param c {I};
var x {I} >= 0, <= 1;
maximize profit: sum {i in I} c[i]*x[i];
capacity: sum {i in I} a[i]*x[i] <= 0.3 * sum {i in I} a[i];
conflict {(i,j) in E}: 0 <= x[i] complements x[j] >= 0;
data;
${columnData({ a, c })}
${setData(
  'E',
  conflictsOf(items, () => random.uniform() < density),
)}
`;
    return { name: 'conflict-knapsack.mod', text };
  },
});

export const exclusiveTransport = defineGenerator({
  id: 'exclusive-transport',
  title: 'Transport with exclusionary side constraints',
  source: SOURCE,
  options: {
    sources: wholeOption(12, 2, 300, 'Sources', 'Each has goods of one category.'),
    sinks: wholeOption(3, 1, 30, 'Sinks', 'No sink may receive two categories that conflict.'),
    categories: wholeOption(5, 1, 100, 'Categories', 'The kinds of goods.'),
    density: conflictShare,
  },
  generate({ sources, sinks, categories, density }, random) {
    const supply = listOf(sources, () => random.integer(100, 500));
    // The paper's range is for ten sources to a sink.
    const demand = listOf(sinks, () => Math.ceil((random.integer(1000, 5000) * sources) / (10 * sinks)));
    const larger = total(supply) > total(demand) ? supply : demand;
    for (let excess = Math.abs(total(supply) - total(demand)), k = 0; excess > 0; k = (k + 1) % larger.length) {
      if (larger[k] === 0) continue;
      larger[k]--;
      excess--;
    }
    const category = listOf(sources, () => random.integer(1, categories));
    const costs = listOf(sources, (i) => `  ${i + 1}  ${listOf(sinks, () => rounded(random.uniform(3, 8))).join(' ')}`);
    const text = `set I := 1..${sources};  set J := 1..${sinks};  set Clash within 1..${categories} cross 1..${categories};
param supply {I};  param category {I};  param demand {J};  param cost {I, J};
var x {i in I, j in J} >= 0, <= min(supply[i], demand[j]);
minimize total: sum {i in I, j in J} cost[i,j]*x[i,j];
sent {i in I}: sum {j in J} x[i,j] = supply[i];
received {j in J}: sum {i in I} x[i,j] = demand[j];
apart {i in I, k in I, j in J: (category[i], category[k]) in Clash}: 0 <= x[i,j] complements x[k,j] >= 0;
data;
${columnData({ supply, category })}
${columnData({ demand })}
param cost: ${listOf(sinks, (j) => j + 1).join(' ')} :=
${costs.join('\n')};
${setData(
  'Clash',
  conflictsOf(categories, () => random.uniform() < density),
)}
`;
    return { name: 'exclusive-transport.mod', text };
  },
});

type Spot = readonly [number, number];
const [SIDE, REACH, INTERFERENCE, SENDERS] = [1000, 200, 300, 3];

/** The sink comes first, and then the senders. */
function placeNodes(nodes: number, withPaths: boolean, random: Random): Spot[] {
  const paths = listOf(withPaths ? SENDERS : 0, () => {
    let [x, y, heading] = [SIDE / 2, SIDE / 2, random.uniform(0, 2 * Math.PI)];
    return listOf(3, (): Spot => {
      const length = random.uniform(90, 180);
      [x, y] = [x + length * Math.cos(heading), y + length * Math.sin(heading)];
      heading += random.uniform(-Math.PI / 2, Math.PI / 2);
      return [x, y];
    });
  });
  const laid: Spot[] = withPaths
    ? [[SIDE / 2, SIDE / 2], ...paths.map((path) => path[2]), ...paths.flatMap((path) => path.slice(0, 2))]
    : [];
  return listOf(nodes, (k) => laid[k] ?? [random.uniform(0, SIDE), random.uniform(0, SIDE)]);
}

export const wirelessFlow = defineGenerator({
  id: 'wireless-flow',
  title: 'Maximum flow under interference',
  source: SOURCE,
  options: {
    nodes: wholeOption(10, 10, 60, 'Nodes', 'Node 1 is the sink, and nodes 2 to 4 send.'),
    slots: wholeOption(2, 1, 12, 'Time slots', 'Links that interfere cannot share one.'),
    paths: {
      type: 'switch',
      default: true,
      label: 'Lay paths',
      help: 'Joins each sender to the sink by three links. Otherwise all nodes are scattered.',
    },
    ordered: {
      type: 'switch',
      default: true,
      label: 'Order the slots',
      help: 'Breaks the symmetry by sorting the slots by length.',
    },
  },
  generate({ nodes, slots, paths, ordered }, random) {
    const spots = placeNodes(nodes, paths, random);
    const apart = (u: number, v: number) =>
      Math.hypot(spots[u - 1][0] - spots[v - 1][0], spots[u - 1][1] - spots[v - 1][1]);
    const links = conflictsOf(nodes, (u, v) => apart(u + 1, v + 1) <= REACH).flatMap(([u, v]) =>
      u === 1
        ? [[v, u]]
        : [
            [u, v],
            [v, u],
          ],
    );
    const clashes = conflictsOf(
      links.length,
      (k, l) => Math.min(apart(links[k][0], links[l][1]), apart(links[l][0], links[k][1])) <= INTERFERENCE,
    );
    const capacity = links.map(([u, v]) => rounded(Math.log2(1 + (REACH / apart(u, v)) ** 4)));
    const text = `set V := 2..${nodes};  set L := 1..${links.length};  set T := 1..${slots};  set Clash within L cross L;
param tail {L};  param head {L};  param capacity {L};
var x {L, T} >= 0;
var z {T} >= 0, <= 1;
var sent {2..${1 + SENDERS}} >= 0;
maximize flow: sum {v in 2..${1 + SENDERS}} sent[v];
conserved {v in V}: sum {l in L, t in T: tail[l] = v} x[l,t] - sum {l in L, t in T: head[l] = v} x[l,t]
  = if v <= ${1 + SENDERS} then sent[v] else 0;
inSlot {l in L, t in T}: x[l,t] <= capacity[l]*z[t];
frame: sum {t in T} z[t] <= 1;${ordered ? '\nsorted {t in T: t > 1}: z[t-1] <= z[t];' : ''}
quiet {(k,l) in Clash, t in T}: 0 <= x[k,t] complements x[l,t] >= 0;
data;
${columnData({ tail: links.map(([u]) => u), head: links.map(([, v]) => v), capacity })}
${setData('Clash', clashes)}
`;
    return { name: 'wireless-flow.mod', text };
  },
});
