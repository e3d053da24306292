import type { PlotTab } from '../plot/tab.ts';

export const APPLICATION_TABS: readonly PlotTab[] = [];
