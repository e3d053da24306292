import type { Point } from '../../../analysis/plane/geometry.ts';
import type { Size } from '../../plot/use-size.ts';
import { NONE } from './forest.ts';
import type { Layout } from './layout.ts';

/** In pixels, before the projector's scale. */
const WIDEST = { column: 130, row: 76 };
const MARGIN = { side: 12, top: 26, bottom: 28 };

/** A node at (x, depth) is drawn at (left + column x, top + row depth). */
export interface Frame extends Size {
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly column: number;
  readonly row: number;
}

/** A zoomed view holds one node at a pixel, so it stays still while the tree grows or unfolds around it. */
export interface Camera {
  readonly node: number;
  readonly at: Point;
  readonly column: number;
}

export const pixelsOf = ({ x, depth }: Layout, { left, top, column, row }: Frame, node: number): Point => [
  left + column * x[node],
  top + row * depth[node],
];

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** Without a camera, all of the tree. Rows stop growing once there is room for words between them. */
export function frameOf(layout: Layout, size: Size, scale: number, camera?: Camera): Frame {
  const { columns, rows, x, depth } = layout;
  const [width, height] = [size.width - 2 * MARGIN.side * scale, size.height - (MARGIN.top + MARGIN.bottom) * scale];
  const whole = {
    column: Math.min(width / Math.max(1, columns), WIDEST.column * scale),
    row: Math.min(Math.max(1, height) / Math.max(1, rows - 1), WIDEST.row * scale),
  };
  const held = camera && x[camera.node] >= 0 ? camera : undefined;
  const column = clamp(held?.column ?? 0, whole.column, 3 * WIDEST.column * scale);
  const row = clamp((whole.row * column) / whole.column, whole.row, WIDEST.row * scale);
  /** What is smaller than the stage is centred, and what is larger cannot be pushed off it. */
  const place = (wanted: number, spare: number) => (spare >= 0 ? spare / 2 : clamp(wanted, spare, 0));
  const [inset, above] = [MARGIN.side * scale + column / 2, MARGIN.top * scale];
  const [left, top] = held ? [held.at[0] - column * x[held.node], held.at[1] - row * depth[held.node]] : [0, 0];
  return {
    ...size,
    scale,
    column,
    row,
    left: inset + place(left - inset, width - column * columns),
    top: above + place(top - above, height - row * (rows - 1)),
  };
}

export function nearestTo(layout: Layout, frame: Frame, [u, v]: Point, reach = Infinity): number {
  const { order, x, depth } = layout;
  let [nearest, least] = [NONE, reach ** 2];
  for (let k = 0; k < order.length; k++) {
    const node = order[k];
    const squared = (frame.left + frame.column * x[node] - u) ** 2 + (frame.top + frame.row * depth[node] - v) ** 2;
    if (squared < least) [nearest, least] = [node, squared];
  }
  return nearest;
}

/** Shows at pixel `to` what lay at `from`, with the columns narrower by `factor`. Undefined if that is all of the tree. */
export function moved(layout: Layout, frame: Frame, from: Point, to: Point, factor: number): Camera | undefined {
  const node = nearestTo(layout, frame, from);
  const [u, v] = pixelsOf(layout, frame, node);
  const { column, row } = frameOf(layout, frame, frame.scale, { node, at: to, column: frame.column / factor });
  if (column <= frameOf(layout, frame, frame.scale).column) return undefined;
  const at: Point = [to[0] + ((u - from[0]) * column) / frame.column, to[1] + ((v - from[1]) * row) / frame.row];
  return { node, at, column };
}

/** Moves as little as will show the node. */
export function showing(layout: Layout, frame: Frame, node: number): Camera {
  const [u, v] = pixelsOf(layout, frame, node);
  const inset = Math.min(50 * frame.scale, frame.height / 2, frame.width / 2);
  const at: Point = [clamp(u, inset, frame.width - inset), clamp(v, inset, frame.height - inset)];
  return { node, at, column: frame.column };
}

/** Near enough to read the words of the node and its children, and no nearer. */
export function closeUp(layout: Layout, frame: Frame, node: number): Camera {
  const { width, height, scale } = frame;
  const whole = frameOf(layout, frame, scale);
  const next = layout.order[layout.order.indexOf(node) + 1] ?? node;
  const forWords = (0.7 * WIDEST.column * scale) / Math.min(layout.room[node], layout.room[next]);
  const forRows = Math.min((whole.column * WIDEST.row * scale) / whole.row, WIDEST.column * scale);
  return { node, at: [width / 2, height / 2], column: Math.max(forWords, forRows) };
}
