import type { SymbolKind } from '../../../formats/ampl/language/symbols.ts';
import { FUNCTIONS, KEYWORDS } from '../../../formats/ampl/syntax/vocabulary.ts';
import { language } from '../language.ts';
import { languages, Range } from './bundle.ts';
import { SNIPPETS } from './snippets.ts';
import type { Texts } from './texts.ts';

const Kind = languages.CompletionItemKind;
const ICONS: Partial<Record<SymbolKind, languages.CompletionItemKind>> = {
  index: Kind.TypeParameter,
  variable: Kind.Variable,
  'defined variable': Kind.Variable,
  parameter: Kind.Constant,
  set: Kind.Enum,
};
const insertTextRules = languages.CompletionItemInsertTextRule.InsertAsSnippet;
const NAMING = /\b(var|param|set|minimize|maximize|subject\s+to|s\.t\.)\s+$/;

export const completionProvider = (texts: Texts): languages.CompletionItemProvider => ({
  async provideCompletionItems(model, position) {
    const { lineNumber, column } = position;
    const { startColumn, word } = model.getWordUntilPosition(position);
    const range = new Range(lineNumber, startColumn, lineNumber, column);
    const before = model
      .getLineContent(lineNumber)
      .slice(0, startColumn - 1)
      .slice(-40);
    if (NAMING.test(before) || /^\d/.test(word)) return { suggestions: [] };
    const beginsLine = /(^|;)\s*$/.test(before);
    const names = await language.namesInScope({ files: texts.files }, texts.cursor(model, position));
    const suggestions = [
      ...names.flatMap(({ name, kind, summary }) => {
        const icon = ICONS[kind];
        return icon === undefined
          ? []
          : [{ label: { label: name, description: kind }, kind: icon, detail: summary, insertText: name }];
      }),
      ...(beginsLine ? SNIPPETS : []).map(({ label, detail, text }) => ({
        label: { label, description: detail },
        kind: Kind.Snippet,
        insertText: text,
        insertTextRules,
      })),
      {
        label: { label: 'sum {}', description: 'a sum over a set' },
        kind: Kind.Snippet,
        insertText: 'sum {${1:i} in ${2:1..n}} ',
        insertTextRules,
      },
      ...[...KEYWORDS].map((label) => ({ label, kind: Kind.Keyword, insertText: label })),
      ...[...FUNCTIONS.keys()].map((label) => ({
        label,
        kind: Kind.Function,
        insertText: `${label}($1)`,
        insertTextRules,
      })),
    ];
    return {
      suggestions: suggestions.map((suggestion, k) => ({ ...suggestion, range, sortText: `${k}`.padStart(7, '0') })),
    };
  },
});
