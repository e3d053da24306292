import { planAt } from '../../model/questions/air-taxi/model.ts';
import type { ResourceFlow } from '../../model/questions/air-taxi/network.ts';
import type { Vector } from '../../numerics/vector.ts';
import { SIZE, svgOf } from './svg.ts';

/** The time-space network, under the routes of a point. */
export function pictureOfRoutes(question: ResourceFlow, x?: Vector): string {
  const { nodes, arcs } = question;
  const steps = Math.max(1, nodes[nodes.length - 1].step - 1);
  const lanes = Math.max(1, ...nodes.map(({ lane = 0 }) => lane));
  const place = (n: number) =>
    `${(SIZE.width * (0.1 + (0.8 * nodes[n].step) / steps)).toFixed(1)} ${(SIZE.height * (0.2 + (0.6 * (nodes[n].lane ?? 0)) / lanes)).toFixed(1)}`;
  function draw(drawn: readonly number[], colour: string, width: number): string {
    const inner = drawn.map((a) => arcs[a]).filter(({ from, to }) => from > 0 && to < nodes.length - 1);
    const d = inner.map(({ from, to }) => `M${place(from)} ${place(to)}`).join('');
    return `<path d="${d}" style="fill:none;stroke:var(${colour});stroke-width:${width};stroke-linecap:round"/>`;
  }
  const routes = x ? planAt(question, x).routes : [];
  return svgOf([
    draw([...arcs.keys()], '--contour', 0.7),
    ...routes.map((route, v) => draw(route, `--piece-${(v % 4) + 1}`, 2.5)),
  ]);
}
