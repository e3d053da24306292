import type { ComponentType } from 'react';
import type { Model, Run } from '../store/store.ts';

export interface PlotSubject {
  readonly model: Model;
  readonly run?: Run;
  /** Whether the model has a parameter with a slider. */
  readonly hasParameters: boolean;
}

export interface PlotTab {
  /** Saved in documents and links. */
  readonly id: string;
  readonly title: string;
  /** Asked after every batch of steps, so it must be quick. */
  applies(subject: PlotSubject): boolean;
  /** Whether it opens by itself. The first that does is shown until the visitor picks another. Default true. */
  leads?(subject: PlotSubject): boolean;
  /** Made by `lazy`, unless the first picture needs it. It reads the store, and fills a flex column. */
  readonly Component: ComponentType;
}
