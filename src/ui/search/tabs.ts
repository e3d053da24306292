import type { PlotTab } from '../plot/tab.ts';

export const SEARCH_TABS: readonly PlotTab[] = [];
