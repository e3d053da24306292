import type { Method } from '../method.ts';
import { interiorPenalty } from './penalty/method.ts';
import { interiorRelaxed } from './relaxed/method.ts';

export const INTERIOR_METHODS: readonly Method[] = [interiorPenalty, interiorRelaxed];
