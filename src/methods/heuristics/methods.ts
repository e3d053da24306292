import type { Method } from '../method.ts';

export const HEURISTIC_METHODS: readonly Method[] = [];
