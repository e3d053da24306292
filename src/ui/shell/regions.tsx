import { APPLICATION_PANELS, type Panels } from '../applications/panels.ts';
import { useWorkbench } from '../store/store.ts';
import { AnswerPanel, MatrixEditor, ModelTools, PlotPanel, Sliders, Typeset, VerdictPanel } from './parts.ts';

const MODEL_PANELS: Panels = { Editor: Typeset, Answer: ModelVerdict };
const MATRIX_PANELS: Panels = { Editor: MatrixEditor, Answer: AnswerPanel };

function usePanels(): Panels {
  const question = useWorkbench(({ model }) => model?.question);
  const panels: Partial<Record<string, Panels>> = APPLICATION_PANELS;
  return question ? (panels[question] ?? MATRIX_PANELS) : MODEL_PANELS;
}

/** What stands under the editor: the same model, typeset, as matrices or as a form. */
export function ModelViews() {
  const { Editor } = usePanels();
  return (
    <div className="model-views" role="group" aria-label="The same, typeset" tabIndex={0}>
      <ModelTools />
      <Editor />
      <Sliders />
    </div>
  );
}

export function PlotRegion() {
  return (
    <section className="region plot-region" aria-label="Plot">
      <PlotPanel />
    </section>
  );
}

export function VerdictRegion() {
  const { Answer } = usePanels();
  return (
    <section className="region verdict-region" aria-label="Verdict" tabIndex={0}>
      <Answer />
    </section>
  );
}

function ModelVerdict() {
  return (
    <>
      <VerdictPanel />
      <NoVerdict />
    </>
  );
}

function NoVerdict() {
  const why = useWorkbench(({ judgement, judging, solving, model, fault, run }) => {
    if (judgement) return undefined;
    if (!model) return fault && 'The verdict appears once the model can be read.';
    if (judging) return 'Judging the point…';
    if (solving) return 'The verdict appears when the run ends.';
    if (run?.result?.status === 'infeasible') return 'The model has no feasible point, so there is none to judge.';
    return run
      ? 'The run ended without a point to judge.'
      : 'Press Solve, and the verdict on the last point appears here.';
  });
  return why && <p className="prose muted">{why}</p>;
}
