import { lazy } from 'react';
import type { Exhibit } from '../../methods/matrix/exhibits.ts';
import type { Step } from '../../methods/steps.ts';
import type { PlotSubject, PlotTab } from '../plot/tab.ts';

const LARGEST_LIFTED = 12;

const asks = ({ model }: PlotSubject, ...classes: string[]) => classes.includes(model.question ?? '');

const variables = ({ model }: PlotSubject) => model.variables.length;

const exhibits = ({ run }: PlotSubject, ...kinds: Exhibit['kind'][]) =>
  run?.steps.some((step) => step.exhibits?.some(({ kind }) => kinds.includes(kind))) ?? false;

const isRound = (values: object) => 'points' in values && 'radius' in values;

/** The counts of tabu pivoting, a named lower bound, a round of cuts, or a tableau on Lemke's path. */
const hasRunFigure = ({ values = {}, pivot }: Step) =>
  'noCompl' in values || 'minorant' in values || isRound(values) || ('z0' in values && pivot?.tableau !== undefined);

const ranBy = ({ run }: PlotSubject, method: string) => (run?.result?.method ?? run?.method) === method;

const isNonconvex = ({ model: { description } }: PlotSubject) =>
  ['QP', 'QPCC'].includes(description.class) && !description.convex;

export const MATRIX_TABS: readonly PlotTab[] = [
  {
    id: 'cones',
    title: 'Cones',
    applies: (subject) => asks(subject, 'LCP', 'copositivity') && variables(subject) === 2,
    leads: (subject) => asks(subject, 'LCP'),
    Component: lazy(() => import('./pictures/ConesTab.tsx')),
  },
  {
    id: 'simplex',
    title: 'Simplex',
    applies: (subject) =>
      asks(subject, 'copositivity', 'standard QP') ? variables(subject) === 3 : exhibits(subject, 'form'),
    Component: lazy(() => import('./pictures/SimplexTab.tsx')),
  },
  {
    id: 'eigenvectors',
    title: 'Simplex',
    applies: (subject) => asks(subject, 'EiCP') && variables(subject) === 4,
    Component: lazy(() => import('./pictures/EigenvectorsTab.tsx')),
  },
  {
    id: 'lorentz',
    title: 'Cone',
    applies: (subject) => asks(subject, 'SOCEiCP'),
    Component: lazy(() => import('./pictures/LorentzTab.tsx')),
  },
  {
    id: 'disc',
    title: 'Disc',
    applies: (subject) => asks(subject, 'SOCEiCP') && variables(subject) === 4 && subject.model.pairs.length === 0,
    Component: lazy(() => import('./pictures/DiscTab.tsx')),
  },
  {
    id: 'spectrum',
    title: 'Spectrum',
    applies: (subject) => asks(subject, 'EiCP', 'SOCEiCP'),
    Component: lazy(() => import('./pictures/SpectrumTab.tsx')),
  },
  {
    id: 'graph',
    title: 'Graph',
    applies: (subject) => subject.run?.result?.evidence?.clique !== undefined && variables(subject) > 3,
    Component: lazy(() => import('./pictures/GraphTab.tsx')),
  },
  {
    id: 'solution',
    title: 'Solution',
    applies: (subject) => asks(subject, 'LCP', 'copositivity', 'standard QP', 'box QP', 'EiCP', 'SOCEiCP'),
    leads: (subject) => !asks(subject, 'box QP') || variables(subject) > 2,
    Component: lazy(() => import('./pictures/SolutionTab.tsx')),
  },
  {
    id: 'inside',
    title: 'Inside',
    applies: (subject) =>
      exhibits(subject, 'bars', 'matrices', 'polygon', 'mixture') || (subject.run?.steps.some(hasRunFigure) ?? false),
    Component: lazy(() => import('./pictures/InsideTab.tsx')),
  },
  {
    id: 'kkt',
    title: 'MILP',
    applies: (subject) => ranBy(subject, 'qp-milp') && variables(subject) <= 60,
    leads: () => false,
    Component: lazy(() => import('./pictures/KktTab.tsx')),
  },
  {
    id: 'lifting',
    title: 'Lifting',
    applies: (subject) =>
      !subject.model.question &&
      variables(subject) <= LARGEST_LIFTED &&
      (ranBy(subject, 'copositive-sip') || isNonconvex(subject) || subject.model.description.class === 'NLP'),
    leads: () => false,
    Component: lazy(() => import('./pictures/LiftingTab.tsx')),
  },
];
