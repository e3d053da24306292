import { measure, OBJECTIVE_ROW, problemFunctions } from '../../model/evaluate.ts';
import { nearestPiece } from '../../model/pieces.ts';
import { startOf, type Problem } from '../../model/problem.ts';
import type { Work } from '../../numerics/clock.ts';
import { plural } from '../../numerics/format.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import { chooseAxes } from './axes.ts';
import { backdropOf, OVERSCAN, type Backdrop } from './backdrop.ts';
import { drawPieces, findCorners, type Corner, type DrawnPiece } from './drawn-pieces.ts';
import { coreOf, frameAround, stillServes } from './frame.ts';
import { padded, placeOf, type Axes, type Box, type Point } from './geometry.ts';
import { drawable, graphOver, overGraph } from './graph.ts';
import { findLandmarks } from './landmarks.ts';
import { MOST_PROJECTED } from './projector.ts';
import { isAffine, regionOf, sliced, variablesOf, type Face } from './region.ts';
import { sectionThrough, type Section } from './section.ts';
import { surveyPieces, type Effort, type Survey } from './survey.ts';
import { coordinateText } from './text.ts';

export interface SceneRequest {
  /** The width of the picture over its height. */
  readonly aspect: number;
  /** By name. Chosen here if they are not two variables of the model. */
  readonly axes?: readonly string[];
  /** Chosen here if absent. */
  readonly frame?: Box;
  /** What is on the screen. Its axes stay, and so does its frame as long as it shows what matters. */
  readonly previous?: Pick<Scene, 'axes' | 'frame'>;
  /** Gives the hidden variables their values. By default the model's start. */
  readonly anchor?: Vector;
  /** Cut through the anchor, and do not project. */
  readonly slice?: boolean;
  /** Samples along each side of the grid under the contours. */
  readonly resolution?: number;
}

/** All of the plane that does not move with the probe or the timeline. */
export interface Scene extends Backdrop {
  /** Of all variables; for a model of one, the objective's name follows. */
  readonly names: readonly string[];
  readonly axes: Axes;
  readonly frame: Box;
  readonly kind: 'whole' | 'graph' | 'projection' | 'slice';
  readonly section: Section;
  /** Whether the place in the plane settles the objective, so that the contours hold for every piece. */
  readonly faithful: boolean;
  /** The objective of a model of one variable, across the frame. */
  readonly graph?: readonly Point[];
  readonly pieces: readonly DrawnPiece[];
  readonly corners: readonly Corner[];
  /** Where the probe and the start are likely to be, for labels to keep clear of. */
  readonly sights: readonly Point[];
  /** What a reader must know so as not to be misled. */
  readonly notes: readonly string[];
}

interface Known {
  readonly survey: Survey;
  axes?: Axes;
  readonly cores: Map<string, Box>;
}

const known = new WeakMap<Problem, Known>();

/** What does not depend on the frame is worked out once for a problem. */
export function* knownAbout(problem: Problem, effort: Effort): Work<Known> {
  const facts = known.get(problem) ?? { survey: yield* surveyPieces(problem, effort), cores: new Map() };
  known.set(problem, facts);
  return facts;
}

export function* coreOn(problem: Problem, axes: Axes, effort: Effort): Work<Box> {
  const { survey, cores } = yield* knownAbout(problem, effort);
  const core = cores.get(`${axes}`) ?? coreOf(yield* findLandmarks(problem, survey, axes, effort));
  cores.set(`${axes}`, core);
  return core;
}

/** `effort` gives a fresh allowance to each stage, so that a long search leaves time to draw what it found. */
export function* sceneOf(model: Problem, request: SceneRequest, effort: () => Effort): Work<Scene> {
  const problem = drawable(model);
  const names = problem.variables.map(({ name }) => name);
  const facts = yield* knownAbout(problem, effort());
  const [i = -1, j = -1] = (request.axes ?? []).map((name) => names.indexOf(name));
  const chosen = () => request.previous?.axes ?? (facts.axes ??= chooseAxes(problem, facts.survey, effort()));
  const axes: Axes = i >= 0 && j >= 0 && i !== j ? [i, j] : chosen();
  const frame = request.frame ?? frameFor(yield* coreOn(problem, axes, effort()), request);
  const anchor = overGraph(model, request.anchor ?? startOf(model));
  const kind = problem !== model ? 'graph' : names.length === 2 ? 'whole' : request.slice ? 'slice' : 'projection';

  const regionOn = (face: Face) =>
    kind === 'slice' ? sliced(regionOf(problem, face), axes, anchor) : regionOf(problem, face);
  const found = withPieceOf(problem, anchor, facts.survey);
  const canvas = { axes, box: padded(frame, OVERSCAN), ...effort() };
  const pieces = yield* drawPieces(problem, found, regionOn, canvas);
  const unfinished = canvas.clock.expired();
  const cornerCanvas = { ...canvas, ...effort() };
  const corners = yield* findCorners(problem, pieces, regionOn, cornerCanvas);
  const unmarked = cornerCanvas.clock.expired();
  const sights = [startOf(problem), ...facts.survey.pieces.flatMap(({ best }) => best ?? [])].map((x) =>
    placeOf(x, axes),
  );
  const section = sectionThrough(problem, axes, anchor, kind === 'slice');
  const { contours, borders } = backdropOf(problem, section, frame, request.resolution);

  const faithful = variablesOf(problemFunctions(problem), OBJECTIVE_ROW).every((j) => section.settled.includes(j));
  const graph = kind === 'graph' ? graphOver(model, canvas.box[0]) : undefined;

  const curved = found.some(({ piece }) => !isAffine(regionOf(problem, piece)));
  const notes = [
    contours.length > 0 && contourNote(problem, axes, section),
    surveyNote(facts.survey, found.length),
    unfinished && 'Time ran out before all pieces were drawn.',
    unmarked && 'Some corners are not marked.',
    curved && names.length > MOST_PROJECTED && `Curved pieces are not drawn beyond ${MOST_PROJECTED} variables.`,
    kind !== 'graph' &&
      pieces.some(({ shape }) => !shape.exact) &&
      'Curved pieces are traced, so a small separate part may be missed.',
    problem.variables.some(({ integer }) => integer) && 'Integer variables are drawn as if continuous.',
  ].filter((note) => typeof note === 'string');
  return {
    names,
    axes,
    frame,
    kind,
    section,
    faithful,
    graph,
    pieces,
    corners,
    sights,
    contours: kind === 'graph' ? [] : contours,
    borders,
    notes,
  };
}

function frameFor(core: Box, { aspect, previous }: SceneRequest): Box {
  const fresh = frameAround(core, aspect);
  return previous && stillServes(previous.frame, core, fresh) ? previous.frame : fresh;
}

/** The piece under a feasible anchor is drawn even if the survey did not get to it. */
function withPieceOf(problem: Problem, anchor: Vector, { pieces }: Survey) {
  if (measure(problem, anchor).violation > TOLERANCE.feasibility) return pieces;
  const piece = nearestPiece(problem, anchor);
  const isKnown = pieces.some((found) => found.piece === piece);
  const hinted = pieces.map((found) => (found.piece === piece ? { piece, points: [anchor, ...found.points] } : found));
  return isKnown ? hinted : [...pieces, { piece, points: [anchor] }];
}

function surveyNote({ complete, doubtful }: Survey, count: number): string | undefined {
  if (!complete) return `The search stopped at ${plural(count, 'piece')}: others are left out.`;
  if (doubtful > 0)
    return `${plural(doubtful, 'curved piece seems', 'curved pieces seem')} to be empty: a search found no point.`;
  return count === 0 ? 'Every piece is empty: the model is infeasible.' : undefined;
}

function contourNote(problem: Problem, axes: Axes, { origin, along }: Section): string | undefined {
  const hidden = variablesOf(problemFunctions(problem), OBJECTIVE_ROW).filter((j) => !axes.includes(j));
  const moves = (j: number) => along.some((direction) => Math.abs(direction[j]) > 1e-12);
  const listed = (items: string[]) =>
    (items.length > 4 ? [...items.slice(0, 3), `${items.length - 3} more`] : items).join(', ');
  const held = hidden
    .filter((j) => !moves(j))
    .map((j) => `${problem.variables[j].name} = ${coordinateText(origin[j])}`);
  const following = hidden.filter(moves).map((j) => problem.variables[j].name);
  const clauses = [
    ...(held.length > 0 ? [`hold ${listed(held)}`] : []),
    ...(following.length > 0 ? [`let ${listed(following)} follow the equations`] : []),
  ];
  return clauses.length > 0 ? `Contours ${clauses.join(', and ')}.` : undefined;
}
