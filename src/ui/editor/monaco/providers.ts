import type { Diagnostic } from '../../../formats/ampl/language/diagnose.ts';
import type { FileEdit } from '../../../formats/ampl/language/edits.ts';
import { faultOf } from '../../../model/errors.ts';
import { endGesture } from '../../store/document.ts';
import { language } from '../language.ts';
import { languages, Range, type IDisposable } from './bundle.ts';
import { completionProvider } from './completion.ts';
import { AMPL } from './grammar.ts';
import { hoverProvider } from './hover.ts';
import { rangeIn, type Texts } from './texts.ts';

/** A fault may know only its line, or nothing. */
export const rangeOf = ({ line = 1, column = 1, endLine = line, endColumn = column }: Diagnostic): Range =>
  new Range(line, column, endLine, endColumn);

function workspaceEdit(texts: Texts, edits: readonly FileEdit[]): languages.WorkspaceEdit {
  return {
    edits: edits.flatMap((edit) => {
      const model = texts.model(edit.file);
      return model
        ? [
            {
              resource: model.uri,
              versionId: model.getVersionId(),
              textEdit: { range: rangeIn(model, edit), text: edit.text },
            },
          ]
        : [];
    }),
  };
}

/** Connects Monaco to the language service. `current` gives the diagnostics that are about the text as it is now. */
export function registerProviders(texts: Texts, current: () => readonly Diagnostic[]): IDisposable[] {
  return [
    languages.registerHoverProvider(AMPL, hoverProvider(texts)),
    languages.registerCompletionItemProvider(AMPL, completionProvider(texts)),
    languages.registerDefinitionProvider(AMPL, {
      async provideDefinition(model, position) {
        const symbol = await language.symbolAt({ files: texts.files }, texts.cursor(model, position));
        const home = symbol && texts.model(symbol.file);
        return home && { uri: home.uri, range: rangeIn(home, symbol) };
      },
    }),
    languages.registerRenameProvider(AMPL, {
      async provideRenameEdits(model, position, name) {
        const { files } = texts;
        try {
          const edits = await language.rename({ files }, texts.cursor(model, position), name);
          endGesture();
          return files === texts.files
            ? workspaceEdit(texts, edits)
            : { edits: [], rejectReason: 'The text has changed meanwhile.' };
        } catch (error) {
          return { edits: [], rejectReason: faultOf(error).message };
        }
      },
    }),
    languages.registerCodeActionProvider(AMPL, {
      provideCodeActions(model, range) {
        const here = current().filter(
          (found) => found.file === texts.nameOf(model.uri) && Range.areIntersectingOrTouching(rangeOf(found), range),
        );
        const actions = here.flatMap(({ fixes }) =>
          fixes.map(({ title, edits }) => ({ title, kind: 'quickfix', edit: workspaceEdit(texts, edits) })),
        );
        return { actions, dispose() {} };
      },
    }),
  ];
}
