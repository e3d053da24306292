import type { Cursor } from '../../../formats/ampl/language/symbols.ts';
import type { Span } from '../../../formats/ampl/sources.ts';
import type { SourceFile } from '../../../formats/source.ts';
import { changeBetween } from '../text.ts';
import { editor, Range, Uri, type IPosition } from './bundle.ts';
import { AMPL } from './grammar.ts';

export type TextModel = editor.ITextModel;

export const rangeIn = (model: TextModel, { start, end }: Span): Range =>
  Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));

let modelsMade = 0;

/** The document's files as Monaco's models, kept equal in both directions. */
export class Texts {
  files: readonly SourceFile[] = [];
  /** Where the last change from outside ended. */
  lastFollowed?: Cursor;
  private readonly models = new Map<string, TextModel>();
  private isFollowing = false;

  constructor(private readonly onEdit: (file: SourceFile) => void) {}

  model(name: string): TextModel | undefined {
    return this.models.get(name);
  }

  nameOf(uri: Uri): string | undefined {
    return [...this.models].find(([, model]) => model.uri.path === uri.path)?.[0];
  }

  cursor(model: TextModel, position: IPosition): Cursor {
    return { file: this.nameOf(model.uri) ?? '', offset: model.getOffsetAt(position) };
  }

  /** Follows a change from outside by the least edit, which leaves the cursor and the scroll where they are. */
  follow(files: readonly SourceFile[]): void {
    const before = new Map(this.files.map(({ name, text }) => [name, text]));
    this.files = files;
    this.isFollowing = true;
    for (const { name, text } of files) {
      const model = this.models.get(name) ?? this.add(name, text);
      const old = before.get(name) ?? text;
      if (old !== text) {
        const change = changeBetween(old, text);
        model.pushEditOperations(null, [{ range: rangeIn(model, change), text: change.text }], () => null);
        this.lastFollowed = { file: name, offset: change.start + change.text.length };
      }
    }
    this.isFollowing = false;
    for (const [name, model] of this.models) {
      if (files.some((file) => file.name === name)) continue;
      model.dispose();
      this.models.delete(name);
    }
  }

  private add(name: string, text: string): TextModel {
    const model = editor.createModel(text, AMPL, Uri.from({ scheme: 'model', path: `/${modelsMade++}/${name}` }));
    model.setEOL(editor.EndOfLineSequence.LF);

    model.onDidChangeContent(() => {
      if (this.isFollowing) return;
      const edited = { name, text: model.getValue() };
      this.files = this.files.map((file) => (file.name === name ? edited : file));
      this.onEdit(edited);
    });
    this.models.set(name, model);
    return model;
  }
}
