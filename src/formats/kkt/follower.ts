import { BiactiveError } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';
import { problemOrMistake } from '../ampl/read.ts';
import { Mistake } from '../ampl/mistake.ts';
import { parseAmpl } from '../ampl/syntax/parse.ts';
import type { Program } from '../ampl/syntax/parser.ts';
import type { Declaration } from '../ampl/syntax/tree.ts';
import { writeAmpl } from '../export/ampl.ts';
import { GAP, wrapped } from '../export/printer.ts';
import type { SourceFile } from '../source.ts';
import { kktWarnings, withKktConditions } from './conditions.ts';

/** A declaration that can be marked as the follower's. */
export interface Part {
  readonly kind: 'variable' | 'objective' | 'constraint';
  readonly name: string;
  /** As it is written, on one line. */
  readonly text: string;
}

export interface KktModel {
  /** The MPCC in AMPL, with the warnings among its comments. */
  readonly text: string;
  readonly warnings: readonly string[];
}

function kindOf(declaration: Declaration): Part['kind'] | undefined {
  if (declaration.kind === 'objective') return 'objective';
  if (declaration.kind === 'constraint') return declaration.complement ? undefined : 'constraint';
  return declaration.kind === 'var' && !declaration.definition ? 'variable' : undefined;
}

function partsIn({ declarations, sources }: Program): Part[] {
  return [...declarations].flatMap(([name, declaration]) => {
    const kind = kindOf(declaration);
    return kind
      ? [{ kind, name, text: sources.text(declaration).replace(/#.*/g, '').replace(/\s+/g, ' ').slice(0, 200) }]
      : [];
  });
}

export const markableParts = (files: readonly SourceFile[]): Part[] => partsIn(parseAmpl(files));

/** The model with only the objectives that `keeps` takes. */
function build(program: Program, keeps: (name: string) => boolean): Problem {
  const statements = program.statements.filter(
    (statement) => statement.kind !== 'objective' || keeps(statement.id.name),
  );
  const result = problemOrMistake({ ...program, statements });
  if (result instanceof Mistake)
    throw new BiactiveError(result.kind, result.message, program.sources.place(result.span));
  return result;
}

/**
 * Turns a bilevel problem, written as one AMPL model with two objectives, into an MPCC. `marked` names the follower's
 * variables, its objective and its constraints. The rest is the leader's.
 */
export function followerToKkt(files: readonly SourceFile[], marked: readonly string[]): KktModel {
  const program = parseAmpl(files);
  const marks = new Set(marked);
  const whole = build(program, (name) => !marks.has(name));
  const parts = partsIn(program).filter(({ name }) => marks.has(name));
  const refuse = (message: string) => new BiactiveError('input', message, { file: files[0].name });
  const stranger = marked.find((mark) => !parts.some(({ name }) => name === mark));
  if (stranger !== undefined)
    throw refuse(`The model declares no variable, objective or ordinary constraint "${stranger}".`);
  const [own, goals] = ['variable', 'objective'].map((wanted) =>
    parts.filter(({ kind }) => kind === wanted).map(({ name }) => name),
  );
  if (own.length === 0) throw refuse("Mark at least one variable as the follower's.");
  const { objective } = build(program, (name) => marks.has(name));
  if (!objective || goals.length > 1) throw refuse("Mark exactly one objective as the follower's.");
  if (objective.name !== goals[0])
    throw new BiactiveError(
      'unsupported',
      `${goals[0]} is indexed. Several followers are not supported.`,
      objective.place,
    );

  const isMarked = ({ name }: { name: string }) => marks.has(name.replace(/\[.*/, ''));
  const leader = { ...whole, constraints: whole.constraints.filter((row) => !isMarked(row)) };
  const follower = {
    variables: new Set(whole.variables.flatMap((variable, j) => (isMarked(variable) ? [j] : []))),
    objective,
    constraints: whole.constraints.filter(isMarked),
  };
  const mpcc = withKktConditions(leader, follower);
  const warnings = kktWarnings(leader, follower);
  const comment = [
    `The follower chooses ${own.join(', ')} to ${objective.sense}imize ${objective.name}. Its KKT conditions stand in its place.`,
    "Where it has several best answers, the leader's favourite is taken.",
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return {
    text: writeAmpl(
      mpcc,
      comment.flatMap((sentence) => wrapped(sentence.replaceAll(' ', GAP), '').split('\n')),
    ),
    warnings,
  };
}
