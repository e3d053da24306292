import type { Declaration, Term } from './tree.ts';

/** The length of the members of a set: 0 for `{}`, which fits any, and undefined for what is not a set. */
export function dimensionOf(term: Term, declarations: ReadonlyMap<string, Declaration>): number | undefined {
  const of = (part?: Term) => part && dimensionOf(part, declarations);
  const width = (member: Term) => (member.kind === 'tuple' ? member.operands.length : 1);
  switch (term.kind) {
    case 'range':
      return 1;
    case 'indexing':
      return term.dimension;
    case 'list':
      return term.operands.length === 0 ? 0 : width(term.operands[0]);
    case 'group':
      return of(term.operand);
    case 'if': {
      const first = of(term.then);
      return first === 0 ? (of(term.otherwise) ?? 0) : first;
    }
    case 'reference': {
      const declaration = declarations.get(term.name);
      return declaration?.kind === 'set' ? declaration.dimension : undefined;
    }
    case 'reduce':
      if (term.operator === 'setof') return width(term.body);
      return term.operator === 'union' || term.operator === 'inter' ? of(term.body) : undefined;
    case 'binary':
      if (term.operator === 'cross') return (of(term.left) || 1) + (of(term.right) || 1);
      return ['union', 'inter', 'diff', 'symdiff'].includes(term.operator)
        ? of(term.left) || (of(term.right) ?? 0)
        : undefined;
    default:
      return undefined;
  }
}
