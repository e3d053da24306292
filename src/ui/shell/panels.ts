// What every visit shows. It comes as one file, after the header and the timeline have been painted.
export { Editor } from '../editor/Editor.tsx';
export { DropZone } from '../import/DropZone.tsx';
export { ModelTools } from '../import/ModelTools.tsx';
export { PlotPanel } from '../plot/PlotPanel.tsx';
export { Sliders } from '../sliders/Sliders.tsx';
export { Typeset } from '../typeset/Typeset.tsx';
export { VerdictPanel } from '../verdict/VerdictPanel.tsx';
