import type { Document } from '../../formats/document.ts';
import { resolveOptions } from '../../methods/options.ts';
import { currentStepOf } from './cursor.ts';
import type { Workbench } from './store.ts';

/** The document as it goes into a link or a file: with every option written out, and the step that is on show. */
export function snapshotOf(state: Workbench): Document {
  const resting = state.cursor === undefined ? undefined : currentStepOf(state)?.index;
  const step = state.run ? resting : state.document.view?.step;
  const view = { ...state.document.view, step };
  const hasView = Object.values(view).some((value) => value !== undefined);
  const { document, methods } = state;
  const steps = document.lesson?.steps.map((own) =>
    own.bench ? { ...own, bench: { ...own.bench, options: optionsInFull(own.bench, methods) } } : own,
  );
  return {
    ...document,
    ...(steps && { lesson: { ...document.lesson, steps } }),
    options: optionsInFull(document, methods),
    view: hasView ? view : undefined,
  };
}

function optionsInFull(
  document: Pick<Document, 'method' | 'options'>,
  methods: Workbench['methods'],
): Document['options'] {
  const method = methods.find(({ id }) => id === document.method);
  try {
    return method ? resolveOptions(method.options, document.options) : document.options;
  } catch {
    // A wrong option travels as it is, and is reported wherever the document is solved.
    return document.options;
  }
}
