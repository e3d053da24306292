import { lazy } from 'react';
import { APPLICATION_TABS } from '../applications/tabs.ts';
import { hasDetails } from '../charts/details.ts';
import { MATRIX_TABS } from '../matrix/tabs.ts';
import { MULTISTART_TABS } from '../multistart/tabs.ts';
import { PlaneTab } from '../plane/PlaneTab.tsx';
import { SEARCH_TABS } from '../search/tabs.ts';
import { anyStep } from './any-step.ts';
import { hasPlane } from './limits.ts';
import type { PlotSubject, PlotTab } from './tab.ts';

/** Beyond this many variables two of them say little, and another tab opens first. */
const MOST_FOR_FIRST_PLANE = 30;

const isModel = ({ model }: PlotSubject) => model.question === undefined;

const PLANE_TABS: readonly PlotTab[] = [
  {
    id: 'plane',
    title: 'Plane',
    applies: ({ model }) => hasPlane(model),
    leads: ({ model }) => model.variables.length <= MOST_FOR_FIRST_PLANE,
    Component: PlaneTab,
  },
  {
    id: 'space',
    title: '3-D',
    applies: ({ model }) => hasPlane(model) && model.variables.length === 3,
    Component: lazy(() => import('../plane/space/SpaceTab.tsx')),
  },
];

const StepTab = lazy(() => import('../charts/StepTab.tsx'));
const hasTableau = anyStep(({ pivot }) => pivot?.tableau);
const isDetailed = anyStep(hasDetails);

const RUN_TABS: readonly PlotTab[] = [
  {
    id: 'progress',
    title: 'Progress',
    applies: () => true,
    Component: lazy(() => import('../charts/ProgressTab.tsx')),
  },
  { id: 'step', title: 'Tableau', applies: hasTableau, Component: StepTab },
  {
    id: 'step',
    title: 'Step',
    applies: (subject) => !hasTableau(subject) && isDetailed(subject),
    Component: StepTab,
  },
  {
    id: 'pairs',
    title: 'Pairs',
    applies: ({ model }) => model.pairs.length > 0,
    Component: lazy(() => import('../charts/PairsTab.tsx')),
  },
  {
    id: 'table',
    title: 'Table',
    applies: ({ model }) => model.variables.length > 0,
    Component: lazy(() => import('../charts/TableTab.tsx')),
  },
];

const EXPERIMENT_TABS: readonly PlotTab[] = [
  {
    id: 'basins',
    title: 'Basins',
    applies: (subject) => isModel(subject) && hasPlane(subject.model) && subject.model.variables.length > 1,
    Component: lazy(() => import('../plane/maps/BasinsTab.tsx')),
  },
  {
    id: 'classes',
    title: 'Class map',
    applies: ({ model, hasParameters }) => hasParameters && hasPlane(model),
    Component: lazy(() => import('../plane/maps/ClassMapTab.tsx')),
  },
  { id: 'race', title: 'Race', applies: isModel, Component: lazy(() => import('../plane/race/RaceTab.tsx')) },
];

export function tabsFor(subject: PlotSubject): PlotTab[] {
  const general = [...MULTISTART_TABS, ...PLANE_TABS, ...RUN_TABS, ...SEARCH_TABS, ...EXPERIMENT_TABS];
  const special = [...APPLICATION_TABS, ...MATRIX_TABS];
  return (isModel(subject) ? [...general, ...special] : [...special, ...general]).filter((tab) => tab.applies(subject));
}
