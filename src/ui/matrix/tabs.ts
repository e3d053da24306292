import type { PlotTab } from '../plot/tab.ts';

export const MATRIX_TABS: readonly PlotTab[] = [];
