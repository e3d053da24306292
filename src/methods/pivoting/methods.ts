import type { Method } from '../method.ts';
import { lemkeMethod } from './lemke/method.ts';
import { pivot } from './pivot/method.ts';

export const PIVOTING_METHODS: readonly Method[] = [pivot, lemkeMethod];
