import { pixelsOf, type Frame } from './camera.ts';
import { FATE_ORDER, FATES, type Standing } from './fates.ts';
import { NONE, pathTo, type Forest } from './forest.ts';
import type { Layout } from './layout.ts';
import { writeWords } from './words.ts';

export interface Picture {
  readonly forest: Forest;
  readonly layout: Layout;
  readonly standing: Standing;
  readonly frame: Frame;
  readonly selected: number;
}

export type Pen = CanvasRenderingContext2D;
export type Token = (name: string) => string;

/** In pixels: nodes that share a cell of this size are drawn as one. */
const CELL = 2.5;
/** The opacity of nodes that the timeline has not reached. */
const AHEAD = 0.5;

/** The nodes worth drawing, so that the work is bound by the stage's size and not by the tree's. */
function visibleNodes({ forest: { parent }, layout: { order, x, depth }, standing, frame }: Picture): number[] {
  const { left, top, column, row, width, height } = frame;
  const across = Math.ceil(width / CELL) + 1;
  const taken = new Uint8Array(across * (Math.ceil(height / CELL) + 1));
  const isRare = FATE_ORDER.map((fate) => FATES[fate].rare);
  const nodes = [];
  for (let k = 0; k < order.length; k++) {
    const node = order[k];
    const [u, v] = [left + column * x[node], top + row * depth[node]];
    if (v < -row || v > height + row) continue;
    if (u < 0 || u > width) {
      const from = parent[node] === NONE ? u : left + column * x[parent[node]];
      if (Math.max(u, from) > -column && Math.min(u, from) < width + column) nodes.push(node);
      continue;
    }
    const cell = Math.floor(u / CELL) + across * Math.floor(Math.max(0, Math.min(height, v)) / CELL);
    if (!taken[cell] || isRare[standing.fates[node]]) nodes.push(node);
    taken[cell] = 1;
  }
  return nodes;
}

export function paint(pen: Pen, picture: Picture, token: Token): void {
  const { forest, layout, standing, frame, selected } = picture;
  const { left, top, column, row, scale } = frame;
  pen.clearRect(0, 0, frame.width, frame.height);
  pen.fillStyle = token('--wash');
  for (const box of layout.boxes) {
    const [width, height] = [(box.right - box.left + 0.94) * column, (box.bottom - box.top + 0.9) * row];
    pen.fillRect(left + (box.left - 0.47) * column, top + (box.top - 0.45) * row, width, height);
  }
  const nodes = visibleNodes(picture);
  const groups = [1, 0].map((ahead) => nodes.filter((node) => standing.ahead[node] === ahead));
  const inTurn = (draw: (group: number[]) => void) =>
    groups.forEach((group, k) => {
      pen.globalAlpha = k === 0 ? AHEAD : 1;
      draw(group);
    });
  // Hairlines are many times cheaper to draw.
  inTurn((group) => edges(pen, picture, group, token('--contour'), nodes.length > 500 ? 0.5 : 1.25 * scale));
  if (selected !== NONE) edges(pen, picture, pathTo(forest, selected), token('--ink'), 1.75 * scale);
  inTurn((group) => marks(pen, picture, group, token));
  writeWords(pen, picture, nodes, token);
  if (selected === NONE) return;
  Object.assign(pen, { strokeStyle: token('--ink'), lineWidth: 1.75 * scale });
  pen.beginPath();
  pen.arc(...pixelsOf(layout, frame, selected), 9 * scale, 0, 2 * Math.PI);
  pen.stroke();
}

function edges(pen: Pen, { forest, layout, frame }: Picture, nodes: number[], colour: string, width: number): void {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  for (const toInner of [false, true]) {
    pen.setLineDash(toInner ? [3, 3] : []);
    pen.beginPath();
    for (const node of nodes) {
      const above = forest.parent[node];
      if (above === NONE || (above === forest.host[node]) !== toInner) continue;
      const [from, to] = [pixelsOf(layout, frame, above), pixelsOf(layout, frame, node)];
      pen.moveTo(...from);
      pen.lineTo(...to);
    }
    pen.stroke();
  }
  pen.setLineDash([]);
}

function marks(pen: Pen, { layout, frame, standing }: Picture, nodes: number[], token: Token): void {
  FATE_ORDER.forEach((fate, k) => {
    const { colour, shape, hollow, rare } = FATES[fate];
    const [path, paint, paper] = [new Path2D(shape), token(colour), token('--paper')];
    Object.assign(pen, { fillStyle: paint, strokeStyle: hollow ? paint : paper, lineWidth: hollow ? 1.8 : 1 });
    for (const node of nodes) {
      if (standing.fates[node] !== k) continue;
      const [u, v] = pixelsOf(layout, frame, node);
      const size = Math.min(frame.scale, rare ? Infinity : Math.min(layout.room[node] * frame.column, frame.row) / 11);
      if (size < 0.4) {
        pen.fillRect(u - 1, v - 1.5, 2, 3);
        continue;
      }
      pen.save();
      pen.transform(size, 0, 0, size, u, v);
      if (hollow) pen.fillStyle = paper;
      pen.fill(path);
      pen.stroke(path);
      pen.restore();
    }
  });
}
