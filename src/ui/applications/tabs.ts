import type { PlotTab } from '../plot/tab.ts';
import { AIR_TAXI_TABS } from './air-taxi/tabs.ts';
import { LOCATION_TABS } from './location/tabs.ts';

export const APPLICATION_TABS: readonly PlotTab[] = [...LOCATION_TABS, ...AIR_TAXI_TABS];
