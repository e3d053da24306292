import type { Method } from '../method.ts';

export const BENDERS_METHODS: readonly Method[] = [];
