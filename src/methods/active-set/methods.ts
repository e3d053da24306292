import type { Method } from '../method.ts';
import { caset } from './caset/method.ts';
import { sqp } from './sqp/method.ts';

export const ACTIVE_SET_METHODS: readonly Method[] = [sqp, caset];
