import type { FileRange } from '../sources.ts';
import type { Program } from '../syntax/parser.ts';
import {
  isDummy,
  isZero,
  ungrouped,
  type ConstraintDeclaration,
  type Declaration,
  type Indexing,
  type Quantity,
  type Relation,
  type Term,
} from '../syntax/tree.ts';
import { nameTex } from './names.ts';
import { chainTex, indexingTex, inParentheses, signSafe, symbolTex, termTex } from './terms.ts';

/** One declaration as mathematics, with the place of its name. */
export interface TypesetLine extends FileRange {
  readonly name: string;
  readonly role: 'min' | 'max' | 'constraint' | 'pair' | 'variable' | 'definition';
  /** Absent where the declaration is too long to be read as a formula. */
  readonly tex?: string;
  /** What its indices run through. */
  readonly over?: string;
}

export interface TypesetModel {
  readonly lines: readonly TypesetLine[];
  /** How many more there are. */
  readonly omitted: number;
}

const MOST_LINES = 120;
const LONGEST_DECLARATION = 2000;
const ROLES: TypesetLine['role'][] = ['min', 'max', 'constraint', 'pair', 'variable', 'definition'];

/** By how much a single inequality holds. */
function slackTex({ operands, operators }: Relation): string {
  const [high, low] = (operators[0] === '>=' ? operands : operands.toReversed()).map(ungrouped);
  if (isZero(low)) return termTex(high);
  const isSum = (term: Term) => term.kind === 'add' || (term.kind === 'binary' && term.operator === 'less');
  const minuend = isZero(high) ? '' : termTex(high);
  if (low.kind === 'negate' && minuend) return `${minuend} + ${signSafe(termTex(low.operand))}`;
  return `${minuend} - ${isSum(low) ? inParentheses(termTex(low)) : signSafe(termTex(low))}`;
}

/** Two single inequalities as 0 <= G perp H >= 0; otherwise lower <= G <= upper perp H. */
function pairTex(left: Relation, right: Relation): string {
  const perp = ' \\;\\perp\\; ';
  if (left.operators.length === 0 && right.operators.length > 0) return pairTex(right, left);
  if (right.operators.length > 0) return `0 \\le ${slackTex(left)}${perp}${slackTex(right)} \\ge\\nobreak 0`;
  const rising =
    left.operators[0] === '>='
      ? chainTex(left.operands.toReversed(), ['<=', '<='])
      : chainTex(left.operands, left.operators);
  return rising + perp + termTex(right.operands[0]);
}

const constraintTex = ({ relation, complement }: ConstraintDeclaration) =>
  complement ? pairTex(relation, complement) : chainTex(relation.operands, relation.operators);

/** The indexing with a letter of `letters` for each subscript that has no name. */
function withIndices(indexing: Indexing, letters: readonly string[]): Indexing {
  let next = 0;
  const bindings = indexing.bindings.map((binding) => {
    const { set, dimension } = binding;
    const invented = () => ({ name: letters[next++] ?? `i${next}`, slot: 0, over: set, start: 0, end: 0 });
    return binding.positions.length > 0
      ? binding
      : { ...binding, positions: Array.from({ length: dimension }, invented) };
  });
  return { ...indexing, bindings };
}

function elementTex(name: string, indexing?: Indexing): string {
  return nameTex(
    name,
    indexing?.bindings.flatMap(({ positions }) => positions.filter(isDummy).map((dummy) => nameTex(dummy.name))),
  );
}

function variableTex({ id, indexing, restrictions, flags }: Quantity): string {
  const element = elementTex(id.name, indexing);
  const isRange = restrictions.length === 2 && restrictions[0].operator !== restrictions[1].operator;
  const [lower, upper] = restrictions[0]?.operator === '>=' ? restrictions : restrictions.toReversed();
  const parts = isRange
    ? [`${termTex(lower.bound)} \\le ${element} \\le ${termTex(upper.bound)}`]
    : restrictions.map(({ operator, bound }) => element + symbolTex(operator) + termTex(bound));
  if (flags.length > 0) parts.push(`${element} \\in ${flags.includes('binary') ? '\\{0, 1\\}' : '\\mathbb{Z}'}`);
  return parts.join(',\\quad ') || `${element} \\in \\mathbb{R}`;
}

function roleOf(declaration: Declaration): TypesetLine['role'] | undefined {
  if (declaration.kind === 'objective') return declaration.sense;
  if (declaration.kind === 'constraint') return declaration.complement ? 'pair' : 'constraint';
  return declaration.definition ? 'definition' : declaration.kind === 'var' ? 'variable' : undefined;
}

function declarationTex(declaration: Declaration): string {
  if (declaration.kind === 'objective') return termTex(ungrouped(declaration.body));
  if (declaration.kind === 'constraint') return constraintTex(declaration);
  const { id, indexing, definition } = declaration;
  return definition ? `${elementTex(id.name, indexing)} = ${termTex(ungrouped(definition))}` : variableTex(declaration);
}

/** A program without mistakes as it would be printed: objective, constraints, pairs, bounds and definitions. */
export function typesetProgram({ declarations, sources }: Program): TypesetModel {
  const all = [...declarations.values()];
  const objective = all.find(({ kind }) => kind === 'objective');
  const shown = all
    .flatMap((declaration) => {
      const role = roleOf(declaration);
      return role && (declaration.kind !== 'objective' || declaration === objective) ? [{ declaration, role }] : [];
    })
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
  const lines = shown.slice(0, MOST_LINES).map(({ declaration, role }): TypesetLine => {
    const { id, start, end } = declaration;
    const line = { name: id.name, role, ...sources.range(id) };
    if (end - start > LONGEST_DECLARATION) return line;
    const words = new Set(sources.text(declaration).split(/\W+/));
    const letters = [...'ijklmnpqrs'].filter((letter) => !declarations.has(letter) && !words.has(letter));
    const indexing = declaration.indexing && withIndices(declaration.indexing, letters);
    return { ...line, tex: declarationTex({ ...declaration, indexing }), over: indexing && indexingTex(indexing) };
  });
  return { lines, omitted: shown.length - lines.length };
}
