import type { Method } from './method.ts';

/** In the order of the picker. */
export const METHODS: readonly Method[] = [];
