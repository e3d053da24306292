import type { Method } from '../method.ts';

export const APPLICATION_METHODS: readonly Method[] = [];
