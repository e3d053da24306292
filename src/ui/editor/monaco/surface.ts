import type { Diagnosis } from '../../../../workers/queries/language.ts';
import type { Cursor } from '../../../formats/ampl/language/symbols.ts';
import type { FileRange } from '../../../formats/ampl/sources.ts';
import type { SourceFile } from '../../../formats/source.ts';
import type { Place } from '../../../model/errors.ts';
import { redo, undo } from '../../store/document.ts';
import { solve } from '../../store/running.ts';
import { useWorkbench } from '../../store/store.ts';
import type { Palette } from '../../theme/palette.ts';
import { areSame, asShown, isBinary } from '../text.ts';
import { showFile, typed } from '../view.ts';
import { editor, KeyCode, KeyMod, MarkerSeverity, Range, type IDisposable } from './bundle.ts';
import { AMPL } from './grammar.ts';
import { linkNames } from './linking.ts';
import { rangeOf, registerProviders } from './providers.ts';
import { rangeIn, Texts } from './texts.ts';
import { applyTheme } from './theme.ts';

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Model text. Press Control+M to let Tab leave the editor.',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, alwaysConsumeMouseWheel: false },
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 12,
  padding: { top: 10, bottom: 10 },
  renderFinalNewline: 'on',
  folding: false,
  guides: { indentation: false },
  renderLineHighlightOnlyWhenFocus: true,
  wrappingIndent: 'indent',
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
  suggest: { snippetsPreventQuickSuggestions: false },
  tabSize: 2,
};
const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, note: MarkerSeverity.Info };
/** Wrapping lays out every line again on each resize, which only a short text can afford. */
const LONGEST_WRAPPED = 100_000;
const FONT_SIZE = 13.5;

/** An element with role="alert" means that something could not be opened. Monaco's are still read out. */
function keepAlertsForThePage(): void {
  for (const element of document.querySelectorAll('.monaco-alert')) {
    element.removeAttribute('role');
    element.setAttribute('aria-live', 'assertive');
  }
}

/** Monaco, showing the document's files. */
export class Surface {
  private readonly texts = new Texts(typed);
  private readonly view: editor.IStandaloneCodeEditor;
  private readonly places = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState | null>();
  private readonly owned: IDisposable[];
  private diagnosed?: Diagnosis & { readonly files: readonly SourceFile[] };

  constructor(host: HTMLElement) {
    const { texts } = this;
    const view = (this.view = editor.create(host, OPTIONS));
    keepAlertsForThePage();
    texts.follow(asShown(useWorkbench.getState().document.files));
    const unsubscribe = useWorkbench.subscribe(({ document, id }, before) => {
      if (document.files !== before.document.files) texts.follow(asShown(document.files));
      if (id !== before.id) this.moveTo(new Range(1, 1, 1, 1));
    });
    const bind = (id: string, run: () => void, ...keybindings: number[]) =>
      view.addAction({ id, label: id, keybindings, run, keybindingContext: 'editorTextFocus' });
    this.owned = [
      { dispose: unsubscribe },
      bind('Undo', () => this.travel(undo), KeyMod.CtrlCmd | KeyCode.KeyZ),
      bind(
        'Redo',
        () => this.travel(redo),
        KeyMod.CtrlCmd | KeyCode.KeyY,
        KeyMod.CtrlCmd | KeyMod.Shift | KeyCode.KeyZ,
      ),
      bind('Solve', () => void solve(), KeyMod.CtrlCmd | KeyCode.Enter),
      editor.registerEditorOpener({
        openCodeEditor: (_, uri, target) => {
          this.show(texts.nameOf(uri) ?? '');
          if (target) this.moveTo(Range.isIRange(target) ? Range.lift(target) : Range.fromPositions(target));
          return true;
        },
      }),
      ...registerProviders(texts, () =>
        this.diagnosed && areSame(this.diagnosed.files, texts.files) ? this.diagnosed.diagnostics : [],
      ),
      linkNames(view),
      // The list of mistakes takes its room from the text, and must not cover the line being typed.
      view.onDidLayoutChange(
        () => view.hasTextFocus() && view.revealLine(view.getPosition()?.lineNumber ?? 1, editor.ScrollType.Immediate),
      ),
      view,
      { dispose: () => texts.follow([]) },
    ];
  }

  dispose(): void {
    for (const part of this.owned) part.dispose();
  }

  style(palette: Palette, isDark: boolean): void {
    const font = `${FONT_SIZE}px ${palette.fonts.mono}`;
    applyTheme(palette, isDark);
    this.view.updateOptions({ fontFamily: palette.fonts.mono, fontSize: FONT_SIZE * palette.scale, lineHeight: 1.55 });
    document.fonts.load(font).then(() => editor.remeasureFonts(), reportError);
  }

  show(name: string): void {
    const { view, places } = this;
    const [shown, model] = [view.getModel(), this.texts.model(name)];
    const file = this.texts.files.find((candidate) => candidate.name === name);
    if (!model || !file) return;
    view.updateOptions({ wordWrap: file.text.length > LONGEST_WRAPPED ? 'off' : 'on', readOnly: isBinary(file) });
    if (model === shown) return;
    const hadFocus = view.hasTextFocus();
    if (shown) places.set(shown, view.saveViewState());
    view.setModel(model);
    view.restoreViewState(places.get(model) ?? null);
    if (hadFocus) view.focus();
    showFile(name);
  }

  /** Selects a stretch of a file, and takes the focus. */
  select(target: FileRange | Place): void {
    this.show(target.file);
    const model = this.view.getModel();
    if (!model) return;
    this.moveTo(
      'start' in target
        ? rangeIn(model, target)
        : new Range(target.line, target.column, target.endLine, target.endColumn),
    );
    this.view.focus();
  }

  underline(diagnosis: Diagnosis, files: readonly SourceFile[]): void {
    if (!areSame(files, this.texts.files)) return;
    this.diagnosed = { ...diagnosis, files };
    for (const { name } of files) {
      const model = this.texts.model(name);
      if (!model) continue;
      const own = diagnosis.diagnostics.filter(({ file, line }) => file === name && line !== undefined);
      editor.setModelLanguage(model, diagnosis.isAmpl ? AMPL : 'plaintext');
      editor.setModelMarkers(
        model,
        AMPL,
        own.map((found) => ({ ...rangeOf(found), message: found.message, severity: SEVERITIES[found.severity] })),
      );
    }
  }

  private moveTo(range: Range): void {
    this.view.setSelection(range);
    this.view.revealRangeInCenterIfOutsideViewport(range);
  }

  /** The document has one history, for text and all else. After a step in it, the cursor goes to what changed. */
  private travel(step: () => void): void {
    const before = this.texts.lastFollowed;
    step();
    const changed: Cursor | undefined = this.texts.lastFollowed;
    if (changed && changed !== before) this.select({ file: changed.file, start: changed.offset, end: changed.offset });
  }
}
