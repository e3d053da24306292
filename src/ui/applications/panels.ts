import type { ComponentType } from 'react';
import type { ApplicationQuestion } from '../../model/questions/question.ts';

export interface Panels {
  /** Under the text editor. */
  readonly Editor: ComponentType;
  /** In the region Verdict. */
  readonly Answer: ComponentType;
}

/** The shell reads this before its first paint, so each panel is made by `onDemand`. */
export const APPLICATION_PANELS: Partial<Record<ApplicationQuestion['class'], Panels>> = {};
