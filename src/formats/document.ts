import type { SourceFile } from './source.ts';

/** Values by variable name. A variable that is left out keeps the model's initial value. */
export type NamedPoint = Readonly<Record<string, number>>;

/** All that a user has made: the one source of undo, autosave, files and links. */
export interface Document {
  /** The model, then its data files. */
  readonly files: readonly SourceFile[];
  readonly method: string;
  readonly options: Readonly<Record<string, number | boolean | string>>;
  readonly start?: NamedPoint;
  /** The point that the verdict is about, in place of the method's last. */
  readonly probe?: NamedPoint;
}
