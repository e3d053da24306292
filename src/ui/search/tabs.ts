import { lazy } from 'react';
import { anyStep } from '../plot/any-step.ts';
import type { PlotSubject, PlotTab } from '../plot/tab.ts';

/** A root alone is no picture. */
const hasBranched = ({ run }: PlotSubject) => (run?.nodes.length ?? 0) > 1;
const hasConflicts = anyStep(({ conflicts }) => conflicts);

export const SEARCH_TABS: readonly PlotTab[] = [
  {
    id: 'tree',
    title: 'Tree',
    applies: hasBranched,
    Component: lazy(() => import('./TreeTab.tsx')),
  },
  {
    id: 'tree',
    title: 'Conflicts',
    applies: (subject) => !hasBranched(subject) && hasConflicts(subject),
    Component: lazy(async () => ({ default: (await import('./ConflictView.tsx')).ConflictView })),
  },
  {
    id: 'clauses',
    title: 'Clauses',
    applies: anyStep(({ clause }) => clause),
    Component: lazy(() => import('./clauses/ClausesTab.tsx')),
  },
];
