import { lazy } from 'react';
import type { PlotTab } from '../../plot/tab.ts';

export const AIR_TAXI_TABS: readonly PlotTab[] = [
  {
    id: 'routes',
    title: 'Routes',
    applies: ({ model }) => model.question === 'resource flow',
    Component: lazy(() => import('./RoutesTab.tsx')),
  },
];
