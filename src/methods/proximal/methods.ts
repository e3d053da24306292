import type { Method } from '../method.ts';
import { pgun } from './pgun/method.ts';
import { proxDc } from './prox-dc/method.ts';

export const PROXIMAL_METHODS: readonly Method[] = [proxDc, pgun];
