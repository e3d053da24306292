import { BiactiveError } from '../model/errors.ts';
import { seededRandom } from '../numerics/random.ts';

const ODDITIES = [
  '\n',
  ' ',
  '\t',
  '-',
  '0',
  '-1',
  '1e999',
  '9999999999',
  '.',
  ',',
  ';',
  ':',
  '[',
  ']',
  '"',
  '#',
  'NaN',
  '__proto__',
];

/** Texts that differ from `text` by up to three cuts, repeats, swaps or insertions. */
function mutations(text: string, count: number, seed = 1): string[] {
  const random = seededRandom(seed);
  function mutate(current: string): string {
    const pieces = current.split([/(?<=\n)/, /\b/, ''][random.integer(0, 2)]);
    const [i, j] = [random.integer(0, pieces.length - 1), random.integer(0, pieces.length - 1)];
    const changes = [
      () => pieces.splice(i, 1),
      () => pieces.splice(i, 0, pieces[j]),
      () => pieces.splice(i, 1, pieces[j]),
      () => pieces.splice(i, random.integer(0, 1), ODDITIES[random.integer(0, ODDITIES.length - 1)]),
      () => pieces.splice(Math.max(i, j)),
    ];
    changes[random.integer(0, changes.length - 1)]();
    return pieces.join('');
  }
  return Array.from({ length: count }, (_, k) => Array.from({ length: 1 + (k % 3) }).reduce(mutate, text));
}

/** Reads mutations of a text. Gives how many were read, and every failure that is not a fault with its line. */
export function survival(text: string, read: (text: string) => unknown, count = 400) {
  const outcome = { read: 0, crashes: [] as string[] };
  for (const mutated of mutations(text, count)) {
    try {
      read(mutated);
      outcome.read++;
    } catch (error) {
      const isPlaced = error instanceof BiactiveError && error.kind !== 'internal' && (error.place?.line ?? 0) >= 1;
      if (!isPlaced) outcome.crashes.push(`${String(error)} in\n${mutated}`);
    }
  }
  return outcome;
}
