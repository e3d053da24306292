import type { Restriction } from '../../../engines/tableau/linear-form.ts';
import type { Part } from './splits.ts';

/** The parts that were taken on the way down from the root, the last first. */
export interface Path {
  readonly part: Part;
  readonly before: Path | undefined;
}

export function* partsOn(path: Path | undefined): Generator<Part> {
  for (let step = path; step; step = step.before) yield step.part;
}

/** By variable: the bounds of the root, narrowed by every part of the path. */
export function boundsAfter(
  path: Path | undefined,
  root: readonly Restriction[],
): { lower: number[]; upper: number[] } {
  const [lower, upper] = [root.map((bounds) => bounds.lower), root.map((bounds) => bounds.upper)];
  for (const { restrictions } of partsOn(path)) {
    for (const own of restrictions) {
      lower[own.variable] = Math.max(lower[own.variable], own.lower);
      upper[own.variable] = Math.min(upper[own.variable], own.upper);
    }
  }
  return { lower, upper };
}
