import type { Document } from '../../formats/document.ts';
import { mfcq, pieces } from './geometry.ts';
import { copositivity, eigenvalues, lemke } from './matrices.ts';
import { limits, trustRegions } from './methods.ts';
import { bigM, bilevel } from './modelling.ts';
import { poorPoints } from './quality.ts';
import { descent, licq, multipliers, withoutS } from './stationarity.ts';
import { model, type ListedLesson } from './writing.ts';

/** In the order of a course. */
export const CHAPTERS: readonly { readonly title: string; readonly lessons: readonly ListedLesson[] }[] = [
  { title: 'The feasible set', lessons: [pieces, mfcq] },
  { title: 'Stationarity', lessons: [multipliers, descent, withoutS, licq, poorPoints] },
  { title: 'Methods and models', lessons: [limits, trustRegions, bilevel, bigM] },
  { title: 'Matrices', lessons: [lemke, copositivity, eigenvalues] },
];

export const LESSONS = CHAPTERS.flatMap(({ lessons }) => lessons);

/** The lesson at its first step. */
export const documentOfLesson = ({ title, steps }: ListedLesson): Document => ({
  ...(steps[0].bench ?? model()),
  title,
  lesson: { steps },
});
