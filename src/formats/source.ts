/** A user's file, decoded. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}
