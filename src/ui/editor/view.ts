import { create } from 'zustand';
import type { FileRange } from '../../formats/ampl/sources.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { Place } from '../../model/errors.ts';
import { setText } from '../store/document.ts';
import { useWorkbench, type Linked, type Workbench } from '../store/store.ts';
import { asShown } from './text.ts';

interface EditorView {
  /** The name of the file on show. */
  readonly file?: string;
  /** What the editor is asked to select. */
  readonly target?: FileRange | Place;
}

export const useEditorView = create<EditorView>(() => ({}));

export const showFile = (file: string): void => useEditorView.setState({ file });

/** Shows a stretch of the text, selected. */
export const goTo = (target: FileRange | Place): void =>
  useEditorView.setState({ file: target.file, target: { ...target } });

export function typed({ name, text }: SourceFile): void {
  setText(
    asShown(useWorkbench.getState().document.files).findIndex((file) => file.name === name),
    text,
  );
}

/** What a declared name stands for in the other views. */
export function linkTo(name: string, { model }: Workbench): Linked | undefined {
  if (model?.objective === name) return { kind: 'objective', name };
  const isPart = (member: string) => member.startsWith(name) && (member === name || member[name.length] === '[');
  if (model?.pairs.some(isPart)) return { kind: 'pair', name };
  if (model?.constraints.some(isPart)) return { kind: 'constraint', name };
  return model?.variables.some(isPart) ? { kind: 'variable', name } : undefined;
}
