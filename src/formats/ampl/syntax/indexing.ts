import { plural } from '../../../numerics/format.ts';
import { insertion, Mistake, unsupported } from '../mistake.ts';
import { dimensionOf } from './dimension.ts';
import type { Parser } from './parser.ts';
import { parseTerm, parseValue } from './terms.ts';
import { isDummy, partsOf, ungrouped, type Binding, type Indexing, type Position, type Term } from './tree.ts';

/** `{i in I, J: condition}`. Its indices stay in scope until the caller cuts `p.scope` back. */
export function parseIndexing(p: Parser): Indexing {
  if (!p.token.is('{')) throw p.expected('"{"');
  const term = parseItems(p);
  if (term.kind === 'indexing') return term;
  const [only, second] = partsOf(term);
  if (
    only &&
    !second &&
    ((only.kind === 'reference' && p.program.declarations.get(only.name)?.kind === 'param') ||
      (only.kind === 'literal' && Number(only.value) > 1))
  ) {
    const text = p.program.sources.text(only);
    const message = `This set has the one member ${text}. For the numbers from 1 to it, write 1..${text}.`;
    p.note({ severity: 'warning', span: term, message, fixes: [insertion(only.start, '1..', `Change to 1..${text}`)] });
  }
  const dimension = dimensionOf(term, p.program.declarations) || 1;
  return {
    kind: 'indexing',
    start: term.start,
    end: term.end,
    bindings: [{ set: term, positions: [], dimension }],
    dimension,
  };
}

export const parseOptionalIndexing = (p: Parser): Indexing | undefined =>
  p.token.is('{') ? parseIndexing(p) : undefined;

/** Braces as a set: a list of members, or an indexing whose indices end with it. */
export function parseBraces(p: Parser): Term {
  const outer = p.scope.length;
  const term = parseItems(p);
  p.scope.length = outer;
  return term;
}

function parseItems(p: Parser): Term {
  const { token } = p;
  const { start } = token;
  const bindings: Binding[] = [];
  const members: Term[] = [];
  token.next();
  if (token.is('if')) throw unsupported(token.span, 'Indexing by {if ...}', 'Write {i in 1..1: condition}.');
  if (!token.is('}')) {
    do {
      const firstReference = p.references.length;
      const item = parseValue(p);
      const dimension = dimensionOf(item, p.program.declarations);
      if (token.accept('in')) bindings.push(parseBinding(p, item, firstReference));
      else if (dimension === undefined) members.push(item);
      else bindings.push({ set: item, positions: [], dimension: dimension || 1 });
      if (bindings.length > 0) p.deeper();
    } while (token.accept(','));
  }
  p.depth -= bindings.length;
  if (token.is('=') && members.length > 0)
    throw new Mistake(token.span, 'An index runs through a set with "in", as in {i in 1..n}.');
  const condition = bindings.length > 0 && token.accept(':') ? parseTerm(p) : undefined;
  p.close('}', start);
  if (bindings.length === 0) return { kind: 'list', operands: members, ...p.from(start) };
  bindings.push(...members.map((set) => ({ set, positions: [], dimension: 1 })));
  const dimension = bindings.reduce((total, binding) => total + binding.dimension, 0);
  return { kind: 'indexing', bindings, condition, dimension, ...p.from(start) };
}

/** What follows `in`. The head was parsed as an expression: the names in it that are new become indices. */
function parseBinding(p: Parser, head: Term, firstReference: number): Binding {
  const { declarations, dummies } = p.program;
  const set = parseValue(p);
  const parts = head.kind === 'tuple' ? head.operands : [ungrouped(head)];
  const positions = parts.map((part): Position => {
    const isBare = part.kind === 'reference' && part.subscripts.length === 0 && !part.suffix;
    if (!isBare || (parts.length > 1 && declarations.get(part.name)?.kind === 'param')) return part;
    if (p.dummyNamed(part.name)) throw new Mistake(part, `The index ${part.name} stands twice here.`);
    const dummy = { name: part.name, start: part.start, end: part.end, slot: p.slots++, over: set };
    p.references.splice(p.references.indexOf(part, firstReference), 1);
    p.scope.push(dummy);
    dummies.set(dummy, []);
    return dummy;
  });
  const dimension = positions.filter(isDummy).length;
  if (dimension === 0) {
    const cause =
      head.kind === 'dummy'
        ? `The index ${head.dummy.name} is already in use here.`
        : 'There is no new index before "in".';
    throw new Mistake(head, `${cause} Choose another name, or write a condition after a colon.`);
  }
  const width = dimensionOf(set, declarations);
  if (width && width !== parts.length) {
    throw new Mistake(head, `The members of this set have ${plural(width, 'component')}, not ${parts.length}.`);
  }
  return { set, positions, dimension };
}
