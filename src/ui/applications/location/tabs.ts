import { lazy } from 'react';
import type { PlotSubject, PlotTab } from '../../plot/tab.ts';

const applies = ({ model }: PlotSubject) => model.question === 'CC-FLP';

export const LOCATION_TABS: readonly PlotTab[] = [
  { id: 'map', title: 'Map', applies, Component: lazy(() => import('./MapTab.tsx')) },
  { id: 'delays', title: 'Delays', applies, Component: lazy(() => import('./DelaysTab.tsx')) },
];
