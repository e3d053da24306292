import type { Document } from '../../formats/document.ts';
import { writeQuestion } from '../../formats/questions/write.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { ProblemClass } from '../../model/classify.ts';
import type { Question } from '../../model/questions/question.ts';

export const PHENOMENA = [
  'stationarity',
  'degeneracy',
  'turning the corner',
  'spurious limit',
  'relaxation and penalty',
  'local against global',
  'no solution',
  'cuts and trees',
  'pivoting',
  'cones',
  'bilevel',
  'application',
] as const;

export type Phenomenon = (typeof PHENOMENA)[number];

/** A document, and what the gallery says about it. The method is `auto` unless one is named. */
export interface Example extends Partial<Pick<Document, 'method' | 'options' | 'start' | 'probe' | 'view'>> {
  readonly id: string;
  readonly title: string;
  /** What to notice. Each claim is checked in examples.test.ts. */
  readonly notice: string;
  /** Authors and year, or Biactive for what was made here. */
  readonly source: string;
  readonly class: ProblemClass | Question['class'];
  readonly phenomena: readonly Phenomenon[];
  readonly files: readonly SourceFile[];
}

export const model = (text: string): SourceFile[] => [{ name: 'model.mod', text: text.trimStart() }];

export const question = (data: object): SourceFile[] => [{ name: 'question.json', text: writeQuestion(data) }];

/** An objective on the bare L, with any further constraints. */
export const onTheL = (objective: string, ...constraints: string[]): SourceFile[] =>
  model(`
var x1;
var x2;

minimize f: ${objective};

subject to
${constraints.map((constraint) => `  ${constraint};\n`).join('')}  c: 0 <= x1 complements x2 >= 0;
`);

export function documentOfExample(example: Example): Document {
  const { title, files, method = 'auto', options = {}, start, probe, view } = example;
  // Examples share models, and the page tells new work by its array of files.
  return { title, files: [...files], method, options, start, probe, view };
}
