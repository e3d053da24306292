export type Subscript = number | string;

export interface ParsedName {
  readonly stem: string;
  readonly subscripts: readonly Subscript[];
}

const SUBSCRIPTED = /^([^[(]+)(?:\[(.+)\]|\((.+)\))$/;
const SUBSCRIPT = /\s*(?:'([^']*(?:''[^']*)*)'|([^,'\s][^,']*))(?:,(?!$)|$)/y;

/** `y[1,'a']` as its stem and subscripts. Other programs write the same as `y[1,a]` or `y(1,a)`. */
export function parseName(name: string): ParsedName {
  const [, stem, square, round] = SUBSCRIPTED.exec(name) ?? [];
  const list = square ?? round ?? '';
  const subscripts: Subscript[] = [];
  for (SUBSCRIPT.lastIndex = 0; SUBSCRIPT.lastIndex < list.length;) {
    const [, quoted, bare] = SUBSCRIPT.exec(list) ?? [];
    if (quoted === undefined && bare === undefined) return { stem: name, subscripts: [] };
    const isNumber = Number.isFinite(Number(bare)) && `${Number(bare)}` === bare;
    subscripts.push(isNumber ? Number(bare) : (bare ?? quoted.replaceAll("''", "'")));
  }
  return { stem: stem ?? name, subscripts };
}

/** Letters, digits and underscores, with a letter first: `c[1,'a']` becomes `c_1_a`. */
export function identifier(name: string): string {
  if (/^[A-Za-z]\w*$/.test(name)) return name;
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[α-ω]/g, (letter) => GREEK[letter.charCodeAt(0) - 'α'.charCodeAt(0)])
    .replace(/(?<=[[(,])-(?=\d)/g, 'm')
    .match(/[A-Za-z\d]+/g);
  const joined = words?.join('_') ?? '';
  return /^[A-Za-z]/.test(joined) ? joined : `n${joined}`;
}

const GREEK = (
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon ' +
  'phi chi psi omega'
).split(' ');

export const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** Hands out names that differ from one another and from the words that a language keeps for itself. */
export class Namespace {
  private readonly lastSuffix = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    for (const word of reserved) this.lastSuffix.set(word, 0);
  }

  /** A name for local use, which stays free. */
  unused(wish: string): string {
    return this.lastSuffix.has(wish) ? this.unused(`${wish}_`) : wish;
  }

  claim(wish: string): string {
    let name = wish;
    let suffix = this.lastSuffix.get(wish) ?? 0;
    while (this.lastSuffix.has(name)) name = `${wish}_${++suffix > 1 ? suffix : ''}`;
    this.lastSuffix.set(wish, suffix).set(name, name === wish ? suffix : 0);
    return name;
  }
}
