import { ELEMENTARY } from '../../../model/elementary.ts';

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** Words that cannot name anything. Other keywords can: MacMPEC has an objective called `diff`. */
export const RESERVED = words('if then else in within complements Infinity');

export const REDUCTIONS = words('sum prod min max exists forall setof union inter');

/** Commands that only solve or show. */
export const PASSED_OVER = words('solve option options display printf print expand show');

/** AMPL's other statements. */
export const REFUSED = words(
  'include commands repeat break continue drop restore objective problem environ node arc table read write load unload ' +
    'function call shell cd delete purge redeclare update reset solution close remove exit quit xref csvdisplay',
);

export const STATEMENT_WORDS = words(
  'set param var minimize maximize subject check let fix unfix for data model solve display',
);

export const RANDOM_FUNCTIONS = words(
  'Beta Cauchy Exponential Gamma Irand224 Normal Normal01 Poisson Uniform Uniform01',
);

export const REFUSED_FUNCTIONS = words(
  'alias arity char ctime gmtime gsub ichar indexarity match num num0 sprintf str2time sub time time2str alldiff numberof',
);

type Arity = readonly [least: number, most: number];

const taking = (names: Iterable<string>, ...arity: Arity) => [...names].map((name) => [name, arity] as const);

/** The functions, with how many arguments each takes. */
export const FUNCTIONS: ReadonlyMap<string, Arity> = new Map([
  ...taking(Object.keys(ELEMENTARY), 1, 1),
  ...taking(words('card first last length'), 1, 1),
  ...taking(words('atan round trunc ord ord0'), 1, 2),
  ...taking(words('atan2 precision member'), 2, 2),
  ...taking(words('next prev nextw prevw'), 1, 3),
  ...taking(words('substr'), 2, 3),
  ...taking(words('min max'), 1, Infinity),
]);

/** The words to highlight and to offer in completion. */
export const KEYWORDS = words(
  'set param var minimize maximize check data model end let fix unfix for suffix default integer binary symbolic ordered ' +
    'circular dimen within in by cross union inter diff symdiff setof sum prod if then else and or not exists forall div mod ' +
    'less Infinity complements',
);
