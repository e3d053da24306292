import { placeOf, toUnit } from '../../analysis/plane/geometry.ts';
import { sceneOf, type Scene } from '../../analysis/plane/scene.ts';
import type { Effort } from '../../analysis/plane/survey.ts';
import { thumbnailOf } from '../../analysis/plane/thumbnail.ts';
import type { Problem } from '../../model/problem.ts';
import type { Question } from '../../model/questions/question.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Matrix } from '../../numerics/dense/matrix.ts';
import type { Vector } from '../../numerics/vector.ts';
import { pictureOfRoutes } from './air-taxi-picture.ts';
import { locationPicture } from './location-picture.ts';
import { SIZE, svgOf } from './svg.ts';

export interface PictureRequest {
  readonly axes?: readonly string[];
  /** The iterates of a run. */
  readonly path: readonly Vector[];
}

/** An SVG without any text of the model: the plane under the run's path, or what says more than the plane would. */
export function* pictureOf(problem: Problem, { axes, path }: PictureRequest, effort: () => Effort): Work<string> {
  if (problem.question) return pictureOfQuestion(problem.question, path.at(-1));
  const last = path.at(-1);
  // An equilibrium's plane is a single dot.
  if (last && !problem.objective && last.length > 2) return barsOf(last);
  const scene = yield* sceneOf(problem, { aspect: SIZE.width / SIZE.height, resolution: 50, axes }, effort);
  return thumbnailOf(scene, SIZE).replace('</svg>', `${trailOf(scene, path).join('')}</svg>`);
}

function trailOf({ frame, axes }: Scene, path: readonly Vector[]): string[] {
  const places = path.map((x) => {
    const [s, t] = toUnit(frame, placeOf(x, axes));
    return `${(s * SIZE.width).toFixed(1)} ${((1 - t) * SIZE.height).toFixed(1)}`;
  });
  const draw = (d: string, colour: string, width: number) =>
    `<path d="${d}" style="fill:none;stroke:var(${colour});stroke-width:${width};stroke-linecap:round"/>`;
  if (places.length === 0) return [];
  return [
    draw(`M${places.join(' ')}`, '--ink', 1),
    draw(places.map((place) => `M${place}h0`).join(''), '--ink', 4.5),
    draw(`M${places.at(-1)}h0`, '--probe', 8),
  ];
}

/** The size of each variable. */
function barsOf(x: Vector): string {
  const largest = Math.max(...x.map(Math.abs)) || 1;
  const step = (0.8 * SIZE.width) / x.length;
  const bars = Array.from(x, (value, j) => {
    const height = 2 + (0.7 * SIZE.height * Math.abs(value)) / largest;
    const corner = `x="${0.1 * SIZE.width + (j + 0.15) * step}" y="${0.86 * SIZE.height - height}"`;
    return `<rect ${corner} width="${0.7 * step}" height="${height}" style="fill:var(--piece-1);fill-opacity:.55"/>`;
  });
  return svgOf(bars);
}

function pictureOfQuestion(question: Question, last?: Vector): string {
  switch (question.class) {
    case 'LCP':
    case 'copositivity':
      return tilesOf(question.M);
    case 'standard QP':
      return tilesOf(question.Q);
    case 'box QP':
      return tilesOf(question.H);
    case 'EiCP':
    case 'SOCEiCP':
      return tilesOf(question.A);
    case 'copositive program':
      return tilesOf(question.C);
    case 'resource flow':
      return pictureOfRoutes(question, last);
    case 'CC-FLP':
      return locationPicture(question);
  }
}

/** One tile for each entry, in the colours of the matrix editor. */
function tilesOf(matrix: Matrix): string {
  const largest = Math.max(...matrix.map((row) => Math.max(...row.map(Math.abs)))) || 1;
  const side = (0.8 * SIZE.height) / matrix.length;
  const [left, top] = [SIZE.width, SIZE.height].map((length) => (length - side * matrix.length) / 2);
  const tiles = matrix.flatMap((row, i) =>
    Array.from(row, (value, j) => {
      const colour = value === 0 ? '--ink' : value < 0 ? '--fails' : '--piece-1';
      const opacity = 0.06 + 0.5 * Math.sqrt(Math.abs(value) / largest);
      const place = `x="${left + j * side}" y="${top + i * side}" width="${side - 1}" height="${side - 1}"`;
      return `<rect ${place} style="fill:var(${colour});fill-opacity:${opacity}"/>`;
    }),
  );
  return svgOf(tiles);
}
