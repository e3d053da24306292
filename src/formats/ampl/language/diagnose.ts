import type { Place } from '../../../model/errors.ts';
import type { Edit, Remark } from '../mistake.ts';
import type { Program } from '../syntax/parser.ts';
import type { FileEdit } from './edits.ts';
import { productsThatArePairs } from './product-pairs.ts';

export interface Diagnostic extends Partial<Place> {
  readonly severity: Remark['severity'];
  readonly message: string;
  readonly fixes: readonly { readonly title: string; readonly edits: readonly FileEdit[] }[];
}

export const fileEdits = ({ sources }: Program, edits: readonly Edit[]): FileEdit[] =>
  edits.map((edit) => ({ ...sources.range(edit), text: edit.text }));

function laterObjectives({ statements }: Program): Remark[] {
  const objectives = statements.flatMap((statement) => (statement.kind === 'objective' ? [statement] : []));
  return objectives.flatMap(({ id, indexing }, k) => {
    const message =
      k > 0
        ? `Only the first objective, ${objectives[0].id.name}, is used.`
        : `Only the first member of ${id.name} is used as the objective.`;
    return k > 0 || indexing ? [{ severity: 'warning', span: id, message, fixes: [] }] : [];
  });
}

const MOST_WARNINGS = 100;

/** All that the text alone shows, errors first. What shows only with the data is found by reading the problem. */
export function diagnose(program: Program): Diagnostic[] {
  const { mistakes, notes, sources } = program;
  const warnings = [...productsThatArePairs(program), ...laterObjectives(program)].slice(0, MOST_WARNINGS);
  return [...mistakes, ...warnings, ...notes].map(({ severity, message, span, fixes }) => ({
    severity,
    message,
    ...sources.place(span),
    fixes: fixes.map(({ title, edits }) => ({ title, edits: fileEdits(program, edits) })),
  }));
}
