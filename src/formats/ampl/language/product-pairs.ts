import type { Edit, Remark } from '../mistake.ts';
import type { Span } from '../sources.ts';
import type { Program } from '../syntax/parser.ts';
import { isZero, partsOf, ungrouped, type ConstraintDeclaration, type Indexing, type Term } from '../syntax/tree.ts';

function holdsVariable(term: Term, program: Program): boolean {
  if (term.kind === 'reference') return program.declarations.get(term.name)?.kind === 'var';
  return partsOf(term).some((part) => holdsVariable(part, program));
}

/** The products of two factors with variables that a term adds up, if it is nothing else. */
function productsIn(term: Term, program: Program): (readonly Term[])[] {
  const isSum = term.kind === 'add' && !term.operators.includes('-');
  const summands = (isSum ? term.operands : [term]).map(ungrouped);
  const products = summands.flatMap((summand) =>
    summand.kind === 'multiply' &&
    summand.operators.join() === '*' &&
    summand.operands.every((factor) => holdsVariable(factor, program))
      ? [summand.operands.map(ungrouped)]
      : [],
  );
  return products.length === summands.length ? products : [];
}

/** Finds what keeps a factor from being negative: its bound, or a constraint that says so in the same words. */
class Signs {
  private readonly stated = new Map<string, ConstraintDeclaration>();

  constructor(private readonly program: Program) {
    for (const statement of program.statements) {
      if (statement.kind !== 'constraint' || statement.complement) continue;
      const { operands, operators } = statement.relation;
      if (operands.length !== 2 || operators[0] === '=') continue;
      const [high, low] = (operators[0] === '>=' ? operands : operands.toReversed()).map(ungrouped);
      if ([high, low].some((side) => side.kind === 'if')) continue;
      const subtracted = isZero(low) ? '' : low.kind === 'add' ? `-(${this.words(low)})` : `-${this.words(low)}`;
      this.stated.set(this.words(statement.indexing) + this.words(high) + subtracted, statement);
    }
  }

  private words(span?: Span): string {
    return span ? this.program.sources.text(span).replace(/\s+/g, '') : '';
  }

  constraintOn(factor: Term, indexing?: Indexing): ConstraintDeclaration | undefined {
    return this.stated.get(this.words(indexing) + this.words(factor));
  }

  isBounded(factor: Term): boolean {
    const declaration = factor.kind === 'reference' ? this.program.declarations.get(factor.name) : undefined;
    if (declaration?.kind !== 'var') return false;
    return (
      declaration.flags.includes('binary') ||
      declaration.restrictions.some(({ operator, bound }) => operator === '>=' && bound.kind === 'literal')
    );
  }
}

function remarkOn(constraint: ConstraintDeclaration, program: Program, signs: () => Signs): Remark[] {
  const { id, relation } = constraint;
  const { sources, names } = program;
  const [left, right] = relation.operands;
  if (relation.operands.length !== 2 || isZero(left) === isZero(right)) return [];
  const [operator] = relation.operators;
  if (operator === (isZero(right) ? '>=' : '<=')) return [];
  let body = ungrouped(isZero(right) ? left : right);
  let { indexing } = constraint;
  if (body.kind === 'reduce' && body.operator === 'sum' && !indexing)
    [indexing, body] = [body.indexing, ungrouped(body.body)];
  const products = productsIn(body, program);
  if (products.length === 0) return [];
  const factors = products.flat();
  const isKnown = factors.every((factor) => signs().isBounded(factor) || signs().constraintOn(factor, indexing));
  if (!isKnown && (operator !== '=' || products.length > 1 || indexing !== constraint.indexing)) return [];

  const freshName = (name: string): string => (names.has(name) ? freshName(`${name}_`) : name);
  const pairs = products.map(([G, H], k) => {
    const name = products.length > 1 ? freshName(`${id.name}_${k + 1}`) : id.name;
    return `${name}${indexing ? ` ${sources.text(indexing)}` : ''}: 0 <= ${sources.text(G)} complements ${sources.text(H)} >= 0`;
  });
  // The pair says what these constraints said, and a repeated row would spoil the constraint qualifications.
  const repeated = new Set(factors.flatMap((factor) => signs().constraintOn(factor, indexing) ?? []));
  const edits: Edit[] = [
    { start: id.start, end: relation.end, text: pairs.join(';\nsubject to ') },
    ...[...repeated].map(({ start, end }) => ({ start, end, text: '' })),
  ];
  const message = isKnown
    ? 'This product is really a complementarity pair. Write it with "complements", so that the methods and the verdict see its two pieces.'
    : 'If both factors are meant to be nonnegative, this product is a complementarity pair, and is better written with "complements".';
  const title = isKnown ? 'Rewrite as a pair' : 'Rewrite as a pair, making both factors nonnegative';
  return [{ severity: 'warning', span: relation, message, fixes: [{ title, edits }] }];
}

/** Constraints such as x*y = 0, each with its rewriting as a pair. */
export function productsThatArePairs(program: Program): Remark[] {
  let signs: Signs | undefined;
  return program.statements.flatMap((statement) =>
    statement.kind === 'constraint' && !statement.complement
      ? remarkOn(statement, program, () => (signs ??= new Signs(program)))
      : [],
  );
}
