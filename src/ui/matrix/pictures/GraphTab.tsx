import { useMemo } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { numberText } from '../../../analysis/plane/text.ts';
import { cliqueWithin, graphOf, type Graph } from '../../../model/questions/graph.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { clamp } from '../../../numerics/vector.ts';
import { useShownPoint } from '../../plot/points.ts';
import { formOf, useQuestion } from '../queries.ts';
import { Dot, Figure, pathOf, Text } from './Figure.tsx';

const MOST_EDGES = 4000;
const MOST_NUMBERED = 70;

const edgesAmong = (vertices: readonly number[], { joined }: Graph) =>
  vertices.flatMap((i) => vertices.flatMap((j) => (j < i && joined(i, j) ? [[i, j]] : [])));

/** The graph of a matrix with two values, and the clique in the support of the point on show. */
export default function GraphTab() {
  const [question, { x }] = [useQuestion(), useShownPoint()];
  const M = formOf(question);
  const graph = useMemo(() => M && graphOf(M), [M]);
  const edges = useMemo(() => (graph ? edgesAmong(range(graph.order), graph) : []), [graph]);
  const clique = useMemo(() => (M && graph && x?.length === M.length ? cliqueWithin(M, graph, x) : []), [M, graph, x]);
  if (!graph) return null;
  const { order, low, high } = graph;
  const every = Math.ceil(edges.length / MOST_EDGES);
  const drawn = edges.filter((_, k) => (k * 7919) % 10007 < 10007 / every);
  const note = `Vertices are joined where the entry is ${numberText(low)}. The point's support holds a clique of ${clique.length}, at whose centre the form is ${numberText(low + (high - low) / clique.length)}.`;
  return (
    <>
      <Figure description={`A graph of ${order} vertices and ${edges.length} edges. ${note}`}>
        {({ width, height }) => {
          const radius = Math.max(20, Math.min(width, height) / 2 - 32);
          const at = (i: number, beyond = 0): Point => [
            width / 2 + (radius + beyond) * Math.sin((2 * Math.PI * i) / order),
            height / 2 - (radius + beyond) * Math.cos((2 * Math.PI * i) / order),
          ];
          const lines = (all: number[][]) => all.map((ends) => pathOf(ends.map((i) => at(i)))).join('');
          const size = clamp((2 * radius) / order, 1.5, 6);
          return (
            <>
              <path
                className="matrix-contour"
                strokeWidth={clamp(14 / Math.sqrt(drawn.length), 0.15, 1)}
                d={lines(drawn)}
              />
              <path
                className="matrix-clique"
                strokeWidth={clamp(10 / clique.length, 0.3, 2.5)}
                d={lines(edgesAmong(clique, graph))}
              />
              {range(order).map((i) => (
                <g key={i}>
                  <Dot
                    at={at(i)}
                    r={clique.includes(i) ? size + 2 : size}
                    className={clique.includes(i) ? 'matrix-member' : 'matrix-vertex'}
                  />
                  {(order <= MOST_NUMBERED ||
                    (clique.includes(i) && !clique.includes(i - 1) && !clique.includes(i - 2))) && (
                    <Text at={at(i, 19)} className={clique.includes(i) ? '' : 'matrix-faint'}>
                      {i + 1}
                    </Text>
                  )}
                </g>
              ))}
            </>
          );
        }}
      </Figure>
      <p className="plot-caption" data-figure-text>
        {clique.length > 0 && note} {every > 1 && `Of the ${edges.length} edges, one in ${every} is drawn in grey.`}
      </p>
    </>
  );
}
