import { insertion, Mistake, plural, unsupported } from '../mistake.ts';
import { misspelt, nearestWord } from '../spelling.ts';
import type { Program } from './parser.ts';
import type { Identifier, Reference, Statement } from './tree.ts';

export const nameSpan = ({ name, start }: Identifier) => ({ start, end: start + name.length });

export function unknownName({ names }: Program, id: Identifier, alsoKnown: readonly string[] = []): Mistake {
  const meant = nearestWord(id.name, alsoKnown) ?? nearestWord(id.name, names.keys());
  return misspelt(nameSpan(id), `${id.name} is not declared.`, meant);
}

/** What is wrong with a use of a name, as far as the declarations alone can tell. */
export function misuse(program: Program, reference: Reference, statement: Statement): Mistake | undefined {
  const { name, subscripts, suffix } = reference;
  if (!program.names.has(name)) {
    const { span, message, fixes } = unknownName(program, reference);
    const line = name === 'pi' ? 'param pi := 4*atan(1);' : `var ${name};`;
    const declare = subscripts.length === 0 ? [insertion(statement.start, `${line}\n`, `Declare "${line}"`)] : [];
    return new Mistake(span, message, [...fixes, ...declare]);
  }
  const declaration = program.declarations.get(name);
  if (!declaration) return undefined;
  const wanted = declaration.indexing?.dimension ?? 0;
  const takesAll =
    (statement.kind === 'fix' || statement.kind === 'unfix') &&
    statement.target === reference &&
    subscripts.length === 0;
  if (subscripts.length !== wanted && !takesAll) {
    return new Mistake(
      reference,
      `${name} takes ${plural(wanted, 'subscript')}, but has ${subscripts.length || 'none'} here.`,
    );
  }
  const isTarget = statement.kind === 'let' || statement.kind === 'for' || statement.kind === 'branch';
  return suffix && !isTarget ? unsupported(reference, `The suffix .${suffix} in an expression`) : undefined;
}
