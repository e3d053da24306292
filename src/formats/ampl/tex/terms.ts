import { isDummy, ungrouped, type Binding, type Indexing, type Term, type TermOf } from '../syntax/tree.ts';
import { escaped, nameTex, numberTex } from './names.ts';

const SYMBOLS: Record<string, string> = {
  '<=': '\\le',
  '>=': '\\ge',
  '!=': '\\ne',
  in: '\\in',
  within: '\\subseteq',
  union: '\\cup',
  inter: '\\cap',
  diff: '\\setminus',
  symdiff: '\\mathbin\\triangle',
  cross: '\\times',
  '&': '\\mathbin\\&',
  less: '\\mathbin{\\mathrm{less}}',
  div: '\\mathbin{\\mathrm{div}}',
  mod: '\\bmod',
};
const BIG_OPERATORS = {
  sum: '\\sum',
  prod: '\\prod',
  min: '\\min',
  max: '\\max',
  union: '\\bigcup',
  inter: '\\bigcap',
};
const FENCES = new Map([
  ['abs', ['\\lvert', '\\rvert']],
  ['card', ['\\lvert', '\\rvert']],
  ['floor', ['\\lfloor', '\\rfloor']],
  ['ceil', ['\\lceil', '\\rceil']],
]);

export const symbolTex = (operator: string): string => ` ${SYMBOLS[operator] ?? operator} `;

/** Sized by hand, because a line cannot break between \left and \right. */
export function inParentheses(tex: string): string {
  const size = /\\(frac|sum|prod|begin)/.test(tex) ? '\\bigg' : tex.includes('(') ? '\\big' : '';
  return size ? `${size}l(${tex}${size}r)` : `(${tex})`;
}

const inBraces = (tex: string) => `\\left\\{${tex}\\right\\}`;

const bare = (term: Term) => termTex(ungrouped(term));

export const chainTex = (operands: readonly Term[], operators: readonly string[]): string =>
  operands.map((operand, k) => (k > 0 ? symbolTex(operators[k - 1]) : '') + termTex(operand)).join('');

/** A term that follows an operator, in parentheses if it begins with a sign. */
export const signSafe = (tex: string): string => (tex.startsWith('-') ? inParentheses(tex) : tex);

function bindingTex({ set, positions }: Binding): string {
  const parts = positions.map((position) => (isDummy(position) ? nameTex(position.name) : termTex(position)));
  if (parts.length === 0) return termTex(set);
  if (set.kind === 'range' && !set.by) return `${parts[0]} = ${termTex(set.from)},\\dots,${termTex(set.to)}`;
  return `${parts.length > 1 ? `(${parts.join()})` : parts[0]} \\in ${termTex(set)}`;
}

export const indexingTex = ({ bindings, condition }: Indexing): string =>
  bindings.map(bindingTex).join(',\\; ') + (condition ? `\\,:\\, ${termTex(condition)}` : '');

export function termTex(term: Term): string {
  switch (term.kind) {
    case 'literal':
      return typeof term.value === 'number' ? numberTex(term.value) : `\\text{${escaped(term.value)}}`;
    case 'dummy':
      return nameTex(term.dummy.name);
    case 'reference':
      return nameTex(term.name, term.subscripts.map(bare));
    case 'group':
      return ['reference', 'dummy', 'literal', 'if'].includes(term.operand.kind)
        ? termTex(term.operand)
        : inParentheses(termTex(term.operand));
    case 'negate':
      return `-${signSafe(termTex(term.operand))}`;
    case 'not':
      return `\\lnot ${inParentheses(bare(term.operand))}`;
    case 'add':
      return term.operands
        .map((operand, k) => (k > 0 ? ` ${term.operators[k - 1]} ${signSafe(termTex(operand))}` : termTex(operand)))
        .join('');
    case 'compare':
      return chainTex(term.operands, term.operators);
    case 'multiply':
      return productTex(term);
    case 'and':
    case 'or':
      return term.operands.map(termTex).join(`\\text{ ${term.kind} }`);
    case 'tuple':
      return inParentheses(term.operands.map(termTex).join());
    case 'list':
      return inBraces(term.operands.map(termTex).join());
    case 'indexing':
      return inBraces(indexingTex(term));
    case 'range':
      return inBraces(
        `${termTex(term.from)},\\dots,${termTex(term.to)}${term.by ? `\\text{ by }${termTex(term.by)}` : ''}`,
      );
    case 'binary':
      return term.operator === '^'
        ? powerTex(term.left, term.right)
        : chainTex([term.left, term.right], [term.operator]);
    case 'call':
      return callTex(term);
    case 'if':
      return `\\left\\{\\begin{array}{ll}${casesTex(term)}\\end{array}\\right\\}`;
    case 'reduce':
      return reductionTex(term);
  }
}

function powerTex(base: Term, exponent: Term): string {
  const tex = termTex(base);
  const isRaised = ungrouped(base).kind === 'literal' && tex.includes('^');
  return `${isRaised ? inParentheses(tex) : tex}^{${bare(exponent)}}`;
}

function productTex({ operands, operators }: TermOf<'multiply'>): string {
  let tex = termTex(operands[0]);
  operators.forEach((operator, k) => {
    const operand = operands[k + 1];
    if (operator === '/') {
      tex = `\\frac{${k === 0 ? bare(operands[0]) : tex}}{${bare(operand)}}`;
      return;
    }
    const factor = signSafe(termTex(operand));
    // Side by side, 2 and 1/2 would read as two and a half.
    tex += (operator !== '*' ? symbolTex(operator) : /^(\d|\\frac)/.test(factor) ? ' \\cdot ' : '\\,') + factor;
  });
  return tex;
}

function callTex({ name, operands }: TermOf<'call'>): string {
  const inside = operands.map(bare).join();
  const fence = FENCES.get(name);
  if (fence) return `{\\left${fence[0]} ${inside}\\right${fence[1]}}`;
  return name === 'sqrt' ? `\\sqrt{${inside}}` : `\\operatorname{${name}}${inParentheses(inside)}`;
}

function casesTex({ test, then, otherwise }: TermOf<'if'>): string {
  const rest = otherwise && ungrouped(otherwise);
  return `${bare(then)} & \\text{if }${bare(test)} \\\\ ${rest?.kind === 'if' ? casesTex(rest) : `${rest ? termTex(rest) : 0} & \\text{otherwise}`}`;
}

function reductionTex({ operator, indexing, body }: TermOf<'reduce'>): string {
  if (operator === 'setof') return inBraces(`${termTex(body)} \\mid ${indexingTex(indexing)}`);
  if (operator === 'exists' || operator === 'forall')
    return `\\${operator}\\, ${indexingTex(indexing)}\\colon ${termTex(body)}`;
  const [{ set, positions }] = indexing.bindings;
  const isCount =
    /sum|prod/.test(operator) && indexing.bindings.length === 1 && !indexing.condition && positions.length === 1;
  const limits =
    isCount && set.kind === 'range' && !set.by && isDummy(positions[0])
      ? `_{${nameTex(positions[0].name)}=${bare(set.from)}}^{${bare(set.to)}}`
      : `_{${indexingTex(indexing)}}`;
  return `${BIG_OPERATORS[operator]}${limits} ${signSafe(termTex(body))}`;
}
