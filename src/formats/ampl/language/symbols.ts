import { BiactiveError } from '../../../model/errors.ts';
import type { FileRange, Span } from '../sources.ts';
import { nameSpan } from '../syntax/names.ts';
import { parseAmpl } from '../syntax/parse.ts';
import type { Program } from '../syntax/parser.ts';
import { Scanner } from '../syntax/scanner.ts';
import type { Declaration, Identifier } from '../syntax/tree.ts';
import { RESERVED } from '../syntax/vocabulary.ts';
import { fileEdits } from './diagnose.ts';
import { edited, type FileEdit } from './edits.ts';

export type SymbolKind =
  'set' | 'parameter' | 'variable' | 'defined variable' | 'objective' | 'constraint' | 'pair' | 'index';

/** A name, at the place where it is declared. */
export interface NamedThing extends FileRange {
  readonly name: string;
  readonly kind: SymbolKind;
  /** Its declaration, cut short if it is long. */
  readonly summary: string;
  readonly subscripts: number;
}

export interface Cursor {
  readonly file: string;
  readonly offset: number;
}

const LONGEST_SUMMARY = 240;

function kindOf(declaration: Declaration): SymbolKind {
  if (declaration.kind === 'constraint') return declaration.complement ? 'pair' : 'constraint';
  if (declaration.kind === 'var') return declaration.definition ? 'defined variable' : 'variable';
  return declaration.kind === 'param' ? 'parameter' : declaration.kind;
}

function summaryOf({ sources }: Program, { start, end }: Span): string {
  const cut = Math.min(end, start + LONGEST_SUMMARY);
  return sources.text({ start, end: cut }).replace(/#.*/g, '').replace(/\s+/g, ' ') + (cut < end ? '…' : '');
}

function declared(program: Program, declaration: Declaration): NamedThing {
  const { id, indexing } = declaration;
  const summary = summaryOf(program, declaration);
  return {
    name: id.name,
    kind: kindOf(declaration),
    summary,
    subscripts: indexing?.dimension ?? 0,
    ...program.sources.range(id),
  };
}

const index = (program: Program, dummy: Identifier & { over: Span }): NamedThing => ({
  name: dummy.name,
  kind: 'index',
  summary: `${dummy.name} runs through ${summaryOf(program, dummy.over)}`,
  subscripts: 0,
  ...program.sources.range(dummy),
});

const offsetOf = ({ sources }: Program, { file, offset }: Cursor): number =>
  (sources.files.find(({ name }) => name === file)?.base ?? 0) + offset;

/** Every declared name in the text, in data and in commands that are passed over too. */
function* mentions(program: Program): Generator<Identifier> {
  for (const { id } of program.declarations.values()) yield id;
  yield* program.references;
  for (const statement of program.statements) if (statement.kind === 'data') yield* statement.targets;
  for (const { start, end } of program.skipped) {
    const token = new Scanner(program.sources.fileAt(start), false, start);
    token.next();
    while (token.end < end - 1) {
      token.next();
      if (token.kind === 'word') yield { name: token.text, ...token.span };
    }
  }
}

function find(program: Program, cursor: Cursor): { symbol: NamedThing; spans: Span[] } | undefined {
  const offset = offsetOf(program, cursor);
  const covers = ({ start, end }: Span) => start <= offset && offset <= end;
  for (const [dummy, uses] of program.dummies) {
    if (covers(dummy) || uses.some(covers)) return { symbol: index(program, dummy), spans: [dummy, ...uses] };
  }
  const all = [...mentions(program)];
  const declaration = program.declarations.get(all.find((mention) => covers(nameSpan(mention)))?.name ?? '');
  if (!declaration) return undefined;
  return {
    symbol: declared(program, declaration),
    spans: all.filter(({ name }) => name === declaration.id.name).map(nameSpan),
  };
}

export const symbolAt = (program: Program, cursor: Cursor): NamedThing | undefined => find(program, cursor)?.symbol;

/** The names that can be used at the cursor: the indices of its statement so far, and what is declared before it. */
export function namesInScope(program: Program, cursor: Cursor): NamedThing[] {
  const offset = offsetOf(program, cursor);
  const { text, base } = program.sources.fileAt(offset);
  const statementStart = base + text.lastIndexOf(';', offset - base - 1);
  const indices = [...program.dummies.keys()].filter(({ start, end }) => start > statementStart && end < offset);
  const earlier = [...program.declarations.values()].filter(({ id }) => id.end < offset);
  return [
    ...new Map(indices.map((dummy) => [dummy.name, index(program, dummy)])).values(),
    ...earlier.map((declaration) => declared(program, declaration)),
  ];
}

/** Which name each use stands for, in a form that a harmless renaming leaves as it is. */
const bindingsOf = ({ mistakes, references, dummies }: Program): string =>
  [mistakes.length, references.length, ...[...dummies.values()].map((uses) => uses.length)].join();

/** The edits that rename the thing at the cursor. Refused where they would change what the model means. */
export function rename(program: Program, cursor: Cursor, name: string): FileEdit[] {
  const refusal = (message: string) => new BiactiveError('input', message);
  if (program.mistakes.length > 0) throw refusal('Correct the errors first, or some uses of the name could be missed.');
  const found = find(program, cursor);
  if (!found) throw refusal('There is no declared name here.');
  if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name) || RESERVED.has(name)) throw refusal(`"${name}" cannot be a name.`);
  const edits = fileEdits(
    program,
    found.spans.map(({ start, end }) => ({ start, end, text: name })),
  );
  const renamed = edited(program.sources.files, edits);
  if (bindingsOf(parseAmpl(renamed)) !== bindingsOf(program)) throw refusal(`${name} is already in use.`);
  return edits;
}
