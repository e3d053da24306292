import Papa from 'papaparse';
import { sentenceOf } from '../../methods/steps.ts';
import type { TracedStep } from '../../methods/trace.ts';

/** Numbers are in full. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export const asCsv = (table: unknown[][]): string =>
  `${Papa.unparse(table, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`;

/** One row a step. */
export function stepsAsCsv(steps: readonly TracedStep[], variables: readonly string[]): string {
  const values = [...new Set(steps.flatMap((step) => Object.keys(step.values ?? {})))];
  const head = ['step', 'kind', 'phase', 'objective', 'violation', 'complementarity', 'incumbent', 'bound'];
  const rows = steps.map((step) => [
    ...[step.index, step.kind, step.phase, step.objective, step.violation, step.complementarity],
    ...[step.bounds?.incumbent, step.bounds?.bound],
    ...variables.map((_, j) => step.x?.[j]),
    ...values.map((name) => step.values?.[name]),
    sentenceOf(step),
  ]);
  return asCsv([[...head, ...variables, ...values.map((name) => `step.${name}`), 'sentence'], ...rows]);
}
