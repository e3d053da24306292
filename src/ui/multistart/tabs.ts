import { lazy } from 'react';
import type { PlotTab } from '../plot/tab.ts';

export const MULTISTART_TABS: readonly PlotTab[] = [
  {
    id: 'starts',
    title: 'Starts',
    applies: ({ run }) => run?.method === 'multistart',
    Component: lazy(() => import('./StartsTab.tsx')),
  },
];
