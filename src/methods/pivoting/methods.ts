import type { Method } from '../method.ts';

export const PIVOTING_METHODS: readonly Method[] = [];
