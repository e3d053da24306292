import type { Point } from '../../../analysis/plane/geometry.ts';
import { coordinateText } from '../../../analysis/plane/text.ts';
import { formatCount } from '../../timeline/wording.ts';
import { pixelsOf, type Frame } from './camera.ts';
import { markOf } from './forest.ts';
import type { Pen, Picture, Token } from './paint.ts';

/** In pixels, before the projector's scale. */
const TYPE = { size: 12.5, line: 13 };
const LEAST = { room: 24, row: 14 };
const CELL = 2;
/** With more nodes on show, a decision at a node's side would be taken for its neighbour's. */
const FEW = 60;

/** Where text stands from its node, and its alignment there. */
const PLACES = {
  above: { offset: [0, -17], align: 0.5 },
  below: { offset: [0, 17], align: 0.5 },
  right: { offset: [11, 0], align: 0 },
  left: { offset: [-11, 0], align: 1 },
} as const;

type Wording = readonly [place: keyof typeof PLACES, ...lines: string[]];

/** What is already drawn on, so that no text covers a mark or another text. */
class Sheet {
  private readonly across: number;
  private readonly used: Uint8Array;

  constructor(private readonly frame: Frame) {
    this.across = Math.ceil(frame.width / CELL) + 1;
    this.used = new Uint8Array(this.across * (Math.ceil(frame.height / CELL) + 1));
  }

  private rows([left, top]: Point, width: number, height: number): Uint8Array[] {
    const [from, to] = [left, left + width].map((u) => Math.max(0, Math.min(this.across, Math.round(u / CELL))));
    const first = Math.max(0, Math.round(top / CELL));
    const starts = Array.from(
      { length: Math.round((top + height) / CELL) - first },
      (_, k) => (first + k) * this.across,
    );
    return starts.map((start) => this.used.subarray(start + from, start + to));
  }

  isFree(corner: Point, width: number, height: number): boolean {
    const isInside =
      Math.min(...corner) >= 0 && corner[0] + width <= this.frame.width && corner[1] + height <= this.frame.height;
    return isInside && !this.rows(corner, width, height).some((row) => row.includes(1));
  }

  take(corner: Point, width: number, height: number): void {
    for (const row of this.rows(corner, width, height)) row.fill(1);
  }
}

/** Writes what there is room for: true values first, then bounds, the sizes of inner trees, and decisions. */
export function writeWords(
  pen: Pen,
  { forest, layout, standing, frame }: Picture,
  nodes: number[],
  token: Token,
): void {
  const { scale } = frame;
  if (frame.row < LEAST.row * scale) return;
  const sheet = new Sheet(frame);
  for (const node of nodes) {
    const [u, v] = pixelsOf(layout, frame, node);
    sheet.take([u - 5 * scale, v - 5 * scale], 10 * scale, 10 * scale);
  }
  Object.assign(pen, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round', lineWidth: 4 * scale });
  Object.assign(pen, { font: `${TYPE.size * scale}px ${token('--sans')}`, strokeStyle: token('--paper') });
  const [ink, muted, line] = [token('--ink'), token('--muted'), TYPE.line * scale];

  /** Writes the first wording that fits. It stays nearer to its own node than to any other. */
  function write(node: number, colour: string, wordings: readonly Wording[]): void {
    const [u, v] = pixelsOf(layout, frame, node);
    const room = layout.room[node] * frame.column;
    for (const [place, ...lines] of wordings) {
      const { offset, align } = PLACES[place];
      const width = Math.max(...lines.map((text) => pen.measureText(text).width)) + 4;
      if (offset[1] === 0 ? width + 26 * scale > room : width > 1.25 * room || frame.row < 36 * scale) continue;
      const corner: Point = [u + offset[0] * scale - align * width, v + offset[1] * scale - line / 2];
      if (!sheet.isFree(corner, width, line * lines.length)) continue;
      sheet.take(corner, width, line * lines.length);
      pen.fillStyle = standing.ahead[node] ? muted : colour;
      return lines.forEach((text, k) => {
        const at = [corner[0] + width / 2, corner[1] + line * (k + 0.5)] as const;
        pen.strokeText(text, ...at);
        pen.fillText(text, ...at);
      });
    }
  }

  const roomy = nodes
    .filter((node) => layout.room[node] * frame.column >= LEAST.room * scale)
    .map((node) => ({ ...forest.marks[markOf(forest, node, standing.reached)], node }));
  for (const { node, value, trueValue } of roomy) {
    if (trueValue === undefined) continue;
    const both = (digits: number) => [
      ...(value === undefined ? [] : [coordinateText(value, digits)]),
      `→ ${coordinateText(trueValue, digits)}`,
    ];
    const [long, short] = [both(5), both(3)];
    write(node, ink, [
      ['below', long.join(' ')],
      ['below', short.join(' ')],
      ['right', long.join(' ')],
      ['below', ...short],
      ['below', ...short.map((text) => text.replace(' ', ''))],
    ]);
  }
  for (const { node, value, trueValue } of roomy) {
    if (value === undefined || trueValue !== undefined) continue;
    const [long, short] = [coordinateText(value, 5), coordinateText(value, 3)];
    write(node, ink, [
      ['below', long],
      ['below', short],
      ['right', long],
    ]);
  }
  for (const { node, label } of roomy) {
    const size = `+${formatCount(forest.inner[node])}`;
    if (forest.inner[node] > 0)
      write(node, muted, [
        ['right', size],
        ['left', size],
        ['above', size],
      ]);
    if (label && (nodes.length <= FEW || frame.row >= 36 * scale))
      write(node, muted, [
        ['above', label],
        ['above', label.replace(/ ([=≤≥+−]) /g, '$1')],
        ['left', label],
      ]);
  }
}
