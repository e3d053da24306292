import type { Method } from '../method.ts';
import { dca } from './dca/method.ts';
import { pip } from './pip/method.ts';

export const HEURISTIC_METHODS: readonly Method[] = [dca, pip];
