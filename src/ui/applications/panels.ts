import type { ComponentType } from 'react';
import type { ApplicationQuestion } from '../../model/questions/question.ts';
import { onDemand } from '../shell/on-demand.tsx';

export interface Panels {
  /** Under the text editor. */
  readonly Editor: ComponentType;
  /** In the region Verdict. */
  readonly Answer: ComponentType;
}

/** The shell reads this before its first paint, so each panel is made by `onDemand`. */
export const APPLICATION_PANELS: Partial<Record<ApplicationQuestion['class'], Panels>> = {
  'CC-FLP': {
    Editor: onDemand(async () => (await import('./location/LocationEditor.tsx')).LocationEditor),
    Answer: onDemand(async () => (await import('./location/LocationAnswer.tsx')).LocationAnswer),
  },
  'resource flow': {
    Editor: onDemand(async () => (await import('./air-taxi/FleetEditor.tsx')).FleetEditor),
    Answer: onDemand(async () => (await import('./air-taxi/RoutingAnswer.tsx')).RoutingAnswer),
  },
};
