import { lazy } from 'react';
import { anyStep } from '../plot/any-step.ts';
import type { PlotTab } from '../plot/tab.ts';

export const SEARCH_TABS: readonly PlotTab[] = [
  {
    id: 'tree',
    title: 'Tree',
    // A root alone is no picture.
    applies: ({ run }) => (run?.nodes.length ?? 0) > 1,
    Component: lazy(() => import('./TreeTab.tsx')),
  },
  {
    id: 'clauses',
    title: 'Clauses',
    applies: anyStep(({ clause }) => clause),
    Component: lazy(() => import('./clauses/ClausesTab.tsx')),
  },
];
