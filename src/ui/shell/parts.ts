import type { ComponentType } from 'react';
import { onDemand } from './on-demand.tsx';

const found = import.meta.glob<Record<string, unknown>>([
  '../editor/Editor.tsx',
  '../typeset/Typeset.tsx',
  '../sliders/Sliders.tsx',
  '../plot/PlotPanel.tsx',
  '../verdict/VerdictPanel.tsx',
  '../matrix/{MatrixEditor,AnswerPanel}.tsx',
  '../import/{DropZone.tsx,ModelExports.tsx,ModelTools.tsx,open-files.ts}',
  '../gallery/GalleryDialog.tsx',
  '../lessons/{LessonsDialog,LessonPane}.tsx',
]);

const part = <Props extends object = object>(folder: string, name: string) =>
  onDemand(async () => ((await found[`../${folder}/${name}.tsx`]?.())?.[name] ?? (() => null)) as ComponentType<Props>);

export const Editor = part('editor', 'Editor');
export const Typeset = part('typeset', 'Typeset');
export const Sliders = part('sliders', 'Sliders');
export const PlotPanel = part('plot', 'PlotPanel');
export const VerdictPanel = part('verdict', 'VerdictPanel');
export const MatrixEditor = part('matrix', 'MatrixEditor');
export const AnswerPanel = part('matrix', 'AnswerPanel');
export const DropZone = part('import', 'DropZone');
export const ModelExports = part('import', 'ModelExports');
export const ModelTools = part('import', 'ModelTools');
export const GalleryDialog = part<{ onClose(): void }>('gallery', 'GalleryDialog');
export const LessonsDialog = part<{ onClose(): void }>('lessons', 'LessonsDialog');
export const LessonPane = part('lessons', 'LessonPane');
export const pickFiles = async () => ((await found['../import/open-files.ts']()).pickFiles as () => void)();

export const MethodPicker = onDemand(async () => (await import('../methods/MethodPicker.tsx')).MethodPicker);
export const MyModels = onDemand(async () => (await import('../keeping/MyModels.tsx')).MyModels);
export const ShareDialog = onDemand(async () => (await import('../share/ShareDialog.tsx')).ShareDialog);
export const HelpDialog = onDemand(async () => (await import('./HelpDialog.tsx')).HelpDialog);
