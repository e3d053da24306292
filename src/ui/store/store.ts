import { create } from 'zustand';
import type { MethodCard, ModelSummary } from '../../../workers/queries/model.ts';
import type { StationarityClass } from '../../analysis/verdict/verdict.ts';
import { documentOf, type Document, type NamedPoint } from '../../formats/document.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { Check } from '../../library/check.ts';
import type { Result } from '../../library/solve.ts';
import type { TracedNode, TracedStep } from '../../methods/trace.ts';
import type { Fault } from '../../model/errors.ts';
import type { Piece } from '../../model/problem.ts';

/** A document, and which piece of work it is a version of. */
export interface Version {
  readonly document: Document;
  /** Whatever is opened gets a new one. */
  readonly id: string;
  /** Whether the visitor has changed it. Only such work is saved. */
  readonly own: boolean;
}

export interface Model extends ModelSummary {
  /** The text that it was read from. Ask the workers about these, not about the document's. */
  readonly files: readonly SourceFile[];
}

/** Its variables are always those of `model`. For a moment after an edit, its `files` may be older. */
export interface Run extends Pick<Document, 'files' | 'method' | 'options' | 'start'> {
  /** Thinned in a long run: `index` is a step's number, and `total` counts them all. */
  readonly steps: readonly TracedStep[];
  readonly total: number;
  /** The search tree, not thinned. Each showing of a run has those of the one before, and then more. */
  readonly nodes: readonly TracedNode[];
  /** `performance.now()` at its start. */
  readonly began: number;
  /** A run that has ended has a result or a fault. */
  readonly result?: Result;
  readonly fault?: Fault;
}

/** The verdict on the probe or, without one, on the run's last point. */
export interface Judgement {
  readonly subject: 'probe' | 'result';
  /** `check` or `fault` is about this point of the model in these files. */
  readonly point: NamedPoint;
  readonly files: readonly SourceFile[];
  readonly check?: Check;
  readonly fault?: Fault;
}

/** What the pointer or the focus is on. Its counterparts light up in every view. */
export type Linked =
  | { readonly kind: 'variable' | 'objective' | 'constraint' | 'pair'; readonly name: string }
  | { readonly kind: 'piece'; readonly name: Piece }
  | { readonly kind: 'class'; readonly name: StationarityClass }
  | { readonly kind: 'step'; readonly name: number };

export interface Workbench extends Version {
  readonly past: readonly Version[];
  readonly future: readonly Version[];
  /** The last model that could be read. */
  readonly model?: Model;
  /** Why the document's files cannot be read. */
  readonly fault?: Fault;
  /** Empty until the first worker has answered. */
  readonly methods: readonly MethodCard[];
  readonly run?: Run;
  readonly solving: boolean;
  /** The position in `run.steps` that the timeline rests on. Without one it follows the run's end. */
  readonly cursor?: number;
  /** With a cursor, the step on show if it was reached through its node. It may have been thinned out of `run.steps`. */
  readonly visited?: TracedStep;
  readonly judgement?: Judgement;
  /** Whether a newer judgement is on its way. */
  readonly judging: boolean;
  readonly hovered?: Linked;
  /** In a quiz, no view may give away a point's class. */
  readonly verdictHidden: boolean;
}

/** Read it through selectors. Change it through the actions beside this file. */
export const useWorkbench = create<Workbench>(() => ({
  document: documentOf([{ name: 'model.mod', text: '' }]),
  id: '',
  own: false,
  past: [],
  future: [],
  methods: [],
  solving: false,
  judging: false,
  verdictHidden: false,
}));
