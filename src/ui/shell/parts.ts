import { onDemand } from './on-demand.tsx';

export const Editor = onDemand(async () => (await import('./panels.ts')).Editor);
export const Typeset = onDemand(async () => (await import('./panels.ts')).Typeset);
export const Sliders = onDemand(async () => (await import('./panels.ts')).Sliders);
export const PlotPanel = onDemand(async () => (await import('./panels.ts')).PlotPanel);
export const VerdictPanel = onDemand(async () => (await import('./panels.ts')).VerdictPanel);
export const DropZone = onDemand(async () => (await import('./panels.ts')).DropZone);
export const ModelExports = onDemand(async () => (await import('../import/ModelExports.tsx')).ModelExports);
export const ModelTools = onDemand(async () => (await import('./panels.ts')).ModelTools);
export const MatrixEditor = onDemand(async () => (await import('../matrix/MatrixEditor.tsx')).MatrixEditor);
export const AnswerPanel = onDemand(async () => (await import('../matrix/AnswerPanel.tsx')).AnswerPanel);
export const MethodPicker = onDemand(async () => (await import('../methods/MethodPicker.tsx')).MethodPicker);
export const MyModels = onDemand(async () => (await import('../keeping/MyModels.tsx')).MyModels);
export const ShareDialog = onDemand(async () => (await import('../share/ShareDialog.tsx')).ShareDialog);
export const HelpDialog = onDemand(async () => (await import('./HelpDialog.tsx')).HelpDialog);
export const GalleryDialog = onDemand(async () => (await import('../gallery/GalleryDialog.tsx')).GalleryDialog);
export const LessonsDialog = onDemand(async () => (await import('../lessons/LessonsDialog.tsx')).LessonsDialog);
export const LessonPane = onDemand(async () => (await import('../lessons/LessonPane.tsx')).LessonPane);
