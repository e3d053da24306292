import type { Method } from '../method.ts';

export const MATRIX_METHODS: readonly Method[] = [];
