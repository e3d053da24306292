import type { SourceFile } from '../source.ts';
import { Mistake } from './mistake.ts';
import { runProgram } from './run/build.ts';
import { evaluateNumber } from './run/evaluate.ts';
import { frameOf, type Entity, type Model } from './run/model.ts';
import type { FileRange, Span } from './sources.ts';
import { parseAmpl } from './syntax/parse.ts';
import { Scanner } from './syntax/scanner.ts';
import type { DataStatement, Term } from './syntax/tree.ts';

/** A parameter whose value is one number in the text, sign included: writing another there changes it. */
export interface ScalarParameter extends FileRange {
  readonly name: string;
  readonly value: number;
  /** As declared, or infinite. */
  readonly lower: number;
  readonly upper: number;
  /** Whether the bound itself is ruled out, as by `> 0`. */
  readonly lowerIsStrict: boolean;
  readonly upperIsStrict: boolean;
  readonly integer: boolean;
}

type Written = Span & { readonly value: number };

function numberIn(term: Term | undefined): Written | undefined {
  const unsigned = term?.kind === 'negate' ? term.operand : term;
  if (!term || unsigned?.kind !== 'literal' || typeof unsigned.value !== 'number') return undefined;
  return { start: term.start, end: term.end, value: term === unsigned ? unsigned.value : -unsigned.value };
}

function numberGiven({ program }: Model, statement: DataStatement): Written | undefined {
  const token = new Scanner(program.sources.fileAt(statement.start), true, statement.targets[0].end);
  token.next();
  if (token.is(':=') || token.is('=')) token.next();
  return typeof token.value === 'number' && token.peek().is(';') ? { ...token.span, value: token.value } : undefined;
}

function parameterOf(model: Model, entity: Entity, data?: DataStatement): ScalarParameter[] {
  const { definition, fallback, restrictions, flags } = entity.declaration;
  const written = data ? numberGiven(model, data) : numberIn(definition ?? fallback);
  if (!written || !Number.isFinite(written.value) || entity.assigned.size > 0) return [];
  const isBinary = flags.includes('binary') || flags.includes('logical');
  const bounds = {
    lower: isBinary ? 0 : -Infinity,
    upper: isBinary ? 1 : Infinity,
    lowerIsStrict: false,
    upperIsStrict: false,
  };
  for (const { operator, bound } of restrictions) {
    if (operator === 'in' || operator === '!=') continue;
    const limit = evaluateNumber(bound, frameOf(model, 'barred'));
    const isStrict = operator.length === 1;
    if (operator[0] === '>' && limit >= bounds.lower) Object.assign(bounds, { lower: limit, lowerIsStrict: isStrict });
    if (operator[0] === '<' && limit <= bounds.upper) Object.assign(bounds, { upper: limit, upperIsStrict: isStrict });
  }
  const integer = isBinary || flags.includes('integer');
  return [{ name: entity.name, value: written.value, ...bounds, integer, ...model.program.sources.range(written) }];
}

/** The parameters that a slider can move, in the order of declaration. None where the text has a mistake. */
export function scalarParameters(files: readonly SourceFile[]): ScalarParameter[] {
  const program = parseAmpl(files);
  if (program.mistakes.length > 0) return [];
  const data = new Map<string, DataStatement>();
  for (const statement of program.statements) {
    if (statement.kind === 'data') for (const { name } of statement.targets) data.set(name, statement);
  }
  try {
    const model = runProgram(program);
    return [...model.entities.values()].flatMap((entity) => {
      const { kind, indexing, flags } = entity.declaration;
      return kind === 'param' && !indexing && !flags.includes('symbolic')
        ? parameterOf(model, entity, data.get(entity.name))
        : [];
    });
  } catch (error) {
    if (error instanceof Mistake) return [];
    throw error;
  }
}
