import type { Context } from '../method.ts';
import type { Step } from '../steps.ts';

export const startStep = ({ start }: Context): Step => ({ kind: 'iterate', say: 'The start.', x: start });
