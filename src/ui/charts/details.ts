import type { Step } from '../../methods/steps.ts';

export const hasFigures = ({ pivot, tree, curves, bars, multipliers, table }: Step): boolean =>
  (pivot?.tableau ?? tree ?? curves ?? bars ?? multipliers ?? table) !== undefined;

/** Whether a step holds more than its sentence says. */
export const hasDetails = (step: Step): boolean =>
  hasFigures(step) || Object.keys(step.values ?? {}).some((name) => !step.say.includes(`{${name}}`));
