import { diagnose, type Diagnostic } from '../../src/formats/ampl/language/diagnose.ts';
import * as symbols from '../../src/formats/ampl/language/symbols.ts';
import { valuesOf } from '../../src/formats/ampl/language/values.ts';
import { parseAmpl } from '../../src/formats/ampl/syntax/parse.ts';
import type { Program } from '../../src/formats/ampl/syntax/parser.ts';
import { typesetProgram, type TypesetModel } from '../../src/formats/ampl/tex/lines.ts';
import { formatOf } from '../../src/formats/detect.ts';
import type { NamedPoint } from '../../src/formats/document.ts';
import { vectorOf } from '../../src/formats/point.ts';
import type { SourceFile } from '../../src/formats/source.ts';
import { faultOf } from '../../src/model/errors.ts';
import { excess, measure, pairViolation, rowLayout } from '../../src/model/evaluate.ts';
import type { QueryContext } from '../protocol.ts';

const programs = new WeakMap<readonly SourceFile[], Program>();

function programIn({ files }: QueryContext): Program {
  const program = programs.get(files) ?? parseAmpl(files);
  programs.set(files, program);
  return program;
}

const holdsAmpl = ({ files }: QueryContext) => formatOf(files[0]) === 'ampl';

export interface Diagnosis {
  readonly isAmpl: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export async function diagnosis(context: QueryContext): Promise<Diagnosis> {
  const isAmpl = holdsAmpl(context);
  const diagnostics = isAmpl ? diagnose(programIn(context)) : [];
  try {
    if (diagnostics[0]?.severity !== 'error') await context.problem();
  } catch (error) {
    diagnostics.unshift({ severity: 'error', ...faultOf(error), fixes: [] });
  }
  return { isAmpl, diagnostics };
}

export const symbolAt = (context: QueryContext, cursor: symbols.Cursor) => symbols.symbolAt(programIn(context), cursor);

export const namesInScope = (context: QueryContext, cursor: symbols.Cursor) =>
  symbols.namesInScope(programIn(context), cursor);

export const rename = (context: QueryContext, cursor: symbols.Cursor, name: string) =>
  symbols.rename(programIn(context), cursor, name);

export const values = (context: QueryContext, name: string) => valuesOf(programIn(context), name);

export const typeset = (context: QueryContext): TypesetModel | undefined =>
  holdsAmpl(context) ? typesetProgram(programIn(context)) : undefined;

/** How one variable or row stands at a point. A pair has two values, G and H. */
export interface Reading {
  readonly name: string;
  readonly values: readonly number[];
  readonly violation: number;
}

/** The first `most` members of a declaration at a point, and how many it has. */
export async function readings(context: QueryContext, declared: string, point: NamedPoint, most: number) {
  const problem = await context.problem();
  const x = vectorOf(problem, point);
  const { values: rows, objective } = measure(problem, x);
  const at = rowLayout(problem);
  const found: Reading[] = [];
  const note = (name: string, violation: number, ...values: number[]) => {
    if (name === declared || name.startsWith(`${declared}[`)) found.push({ name, values, violation });
  };
  if (problem.objective) note(problem.objective.name, 0, objective);
  problem.variables.forEach((variable, j) => note(variable.name, excess(x[j], variable), x[j]));
  problem.constraints.forEach((row, i) =>
    note(row.name, excess(rows[at.constraints + i], row), rows[at.constraints + i]),
  );
  problem.pairs.forEach((pair, i) =>
    note(pair.name, pairViolation(rows[at.G + i], rows[at.H + i], pair), rows[at.G + i], rows[at.H + i]),
  );
  return { first: found.slice(0, most), count: found.length };
}
