import type { Model } from '../store/store.ts';

/** Variables, rows and sides of pairs together: up to here an LP is quick enough to draw with. */
const LARGEST_PLANE = 600;

export const hasPlane = ({ variables, constraints, pairs, question }: Model): boolean =>
  variables.length > 0 &&
  variables.length + constraints.length + 2 * pairs.length <= LARGEST_PLANE &&
  (question === undefined || question === 'LCP' || question === 'box QP' || question === 'standard QP');
