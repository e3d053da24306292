import { plural } from '../../../numerics/format.ts';
import { insertion, Mistake } from '../mistake.ts';
import { misspelt, nearestWord } from '../spelling.ts';
import type { Program } from './parser.ts';
import type { Identifier, Reference, Statement } from './tree.ts';

export const nameSpan = ({ name, start }: Identifier) => ({ start, end: start + name.length });

/** Why a name is not known where it is used. */
export function unknownName(
  { names, dummies, sources }: Program,
  id: Identifier | Reference,
  statement: Statement,
): Mistake {
  const { name } = id;
  const span = nameSpan(id);
  const indices = [...dummies.keys()]
    .filter(({ start }) => statement.start < start && start < id.start)
    .map((dummy) => dummy.name);
  if (indices.includes(name)) {
    return new Mistake(
      span,
      `The index ${name} has ended before here. A sum reaches only to the next + or -: put its terms in parentheses.`,
    );
  }
  const later = names.get(name);
  if (later)
    return new Mistake(
      span,
      `${name} is used before its declaration on line ${sources.place(later).line}. Move that up.`,
    );
  const meant = nearestWord(name, indices) ?? nearestWord(name, names.keys());
  const hint = statement.kind === 'data' && !meant ? ' Data only give values to what the model declares.' : '';
  const { message, fixes } = misspelt(span, `${name} is not declared.${hint}`, meant);
  const declaration = name === 'pi' ? 'param pi := 4*atan(1);' : `var ${name};`;
  const canDeclare =
    'subscripts' in id &&
    id.subscripts.length === 0 &&
    (name === 'pi' ? 'id' in statement : 'relation' in statement || 'sense' in statement);
  return new Mistake(
    span,
    message,
    canDeclare ? [...fixes, insertion(statement.start, `${declaration}\n`, `Add ${declaration}`)] : fixes,
  );
}

/** A declared name with the wrong number of subscripts. `fix x;` alone may stand for all of x. */
export function misuse({ declarations }: Program, reference: Reference, statement: Statement): Mistake | undefined {
  const { name, subscripts } = reference;
  const declaration = declarations.get(name);
  const wanted = declaration?.indexing?.dimension ?? 0;
  const takesAll =
    (statement.kind === 'fix' || statement.kind === 'unfix') &&
    statement.target === reference &&
    subscripts.length === 0;
  if (!declaration || subscripts.length === wanted || takesAll) return undefined;
  return new Mistake(
    reference,
    `${name} takes ${plural(wanted, 'subscript')}, but has ${subscripts.length || 'none'} here.`,
  );
}
