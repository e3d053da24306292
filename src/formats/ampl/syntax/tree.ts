import type { Span } from '../sources.ts';

export interface Identifier extends Span {
  readonly name: string;
}

/** An index such as the i of `i in I`. Its value is in `slot` of the statement's frame. */
export interface Dummy extends Identifier {
  readonly slot: number;
  readonly over: Term;
}

export type Comparison = '<' | '<=' | '=' | '!=' | '>=' | '>';
export type SetOperator = 'union' | 'diff' | 'symdiff' | 'inter' | 'cross';
export type BinaryOperator = SetOperator | '^' | '&' | 'less' | 'in' | 'within';
export type Reduction = 'sum' | 'prod' | 'min' | 'max' | 'exists' | 'forall' | 'setof' | 'union' | 'inter';

/** A use of a declared name. Its span takes in the subscripts. */
export interface Reference extends Identifier {
  readonly kind: 'reference';
  readonly subscripts: readonly Term[];
  readonly suffix?: string;
}

/** Any expression: a number, a condition or a set. Chains are flat, and operators[k] follows operands[k]. */
export type Term =
  | Reference
  | Indexing
  | (Span &
      (
        | { readonly kind: 'literal'; readonly value: number | string }
        | { readonly kind: 'dummy'; readonly dummy: Dummy }
        | { readonly kind: 'group' | 'negate' | 'not'; readonly operand: Term }
        | { readonly kind: 'add'; readonly operands: readonly Term[]; readonly operators: readonly ('+' | '-')[] }
        | {
            readonly kind: 'multiply';
            readonly operands: readonly Term[];
            readonly operators: readonly ('*' | '/' | 'div' | 'mod')[];
          }
        | { readonly kind: 'compare'; readonly operands: readonly Term[]; readonly operators: readonly Comparison[] }
        | { readonly kind: 'and' | 'or' | 'tuple' | 'list'; readonly operands: readonly Term[] }
        | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly left: Term; readonly right: Term }
        | { readonly kind: 'range'; readonly from: Term; readonly to: Term; readonly by?: Term }
        | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Term[] }
        | { readonly kind: 'if'; readonly test: Term; readonly then: Term; readonly otherwise?: Term }
        | { readonly kind: 'reduce'; readonly operator: Reduction; readonly indexing: Indexing; readonly body: Term }
      ));

export type TermOf<Kind extends Term['kind']> = Term & { readonly kind: Kind };

/** One place of `(i, j) in E`: a new index, or a value that the members must have there (a slice). */
export type Position = Dummy | Term;

export const isDummy = (position: Position): position is Dummy => 'slot' in position;

export interface Binding {
  readonly set: Term;
  /** Empty where the set stands alone, as in `{I}`. */
  readonly positions: readonly Position[];
  /** The number of subscripts that it gives. */
  readonly dimension: number;
}

export interface Indexing extends Span {
  readonly kind: 'indexing';
  readonly bindings: readonly Binding[];
  readonly condition?: Term;
  readonly dimension: number;
}

interface Declared<Kind> extends Span {
  readonly kind: Kind;
  readonly id: Identifier;
  readonly indexing?: Indexing;
}

export interface Restriction {
  readonly operator: Comparison | 'in';
  readonly bound: Term;
}

/** A set, parameter or variable. */
export interface Quantity extends Declared<'set' | 'param' | 'var'> {
  /** What a set or parameter is computed from, or what a defined variable stands for. */
  readonly definition?: Term;
  /** The default, or a variable's initial value. */
  readonly fallback?: Term;
  /** Bounds and checks. A set's `within` is an `in`. */
  readonly restrictions: readonly Restriction[];
  readonly flags: readonly string[];
  /** The length of a set's members. */
  readonly dimension: number;
}

export interface ObjectiveDeclaration extends Declared<'objective'> {
  readonly sense: 'min' | 'max';
  readonly body: Term;
}

/** One to three expressions with `<=`, `>=` or `=` between them. */
export interface Relation extends Span {
  readonly operands: readonly Term[];
  readonly operators: readonly Comparison[];
}

export interface ConstraintDeclaration extends Declared<'constraint'> {
  readonly relation: Relation;
  readonly complement?: Relation;
}

export type Declaration = Quantity | ObjectiveDeclaration | ConstraintDeclaration;

export interface Assignment extends Span {
  readonly kind: 'let' | 'fix' | 'unfix';
  readonly indexing?: Indexing;
  readonly target: Reference;
  readonly value?: Term;
}

export type Command =
  | Assignment
  | (Span &
      (
        | { readonly kind: 'for'; readonly indexing: Indexing; readonly body: readonly Command[] }
        | {
            readonly kind: 'branch';
            readonly test: Term;
            readonly then: readonly Command[];
            readonly otherwise: readonly Command[];
          }
        | { readonly kind: 'check'; readonly indexing?: Indexing; readonly test: Term }
      ));

/** Only the extent of a data statement is kept: it may be most of a large file, and is scanned when it is run. */
export interface DataStatement extends Span {
  readonly kind: 'data';
  /** The names that it gives values to. */
  readonly targets: readonly Identifier[];
}

export type Statement = Declaration | Command | DataStatement;

export const isQuantity = (statement: Statement): statement is Quantity =>
  statement.kind === 'set' || statement.kind === 'param' || statement.kind === 'var';

export const ungrouped = (term: Term): Term => (term.kind === 'group' ? ungrouped(term.operand) : term);

export function isZero(term: Term): boolean {
  const bare = ungrouped(term);
  return bare.kind === 'literal' && bare.value === 0;
}

/** The terms that a value is made of. Subscripts and sets, which hold no variables, are left out. */
export function partsOf(term: Term): readonly Term[] {
  if ('operands' in term) return term.operands;
  if ('operand' in term) return [term.operand];
  if (term.kind === 'binary') return [term.left, term.right];
  if (term.kind === 'if') return [term.test, term.then, ...(term.otherwise ? [term.otherwise] : [])];
  return term.kind === 'reduce' ? [term.body] : [];
}
