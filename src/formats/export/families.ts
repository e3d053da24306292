import type { Variable } from '../../model/problem.ts';
import { identifier, parseName, type Namespace, type Subscript } from './names.ts';

export interface Member extends Variable {
  readonly index: number;
  readonly subscripts: readonly Subscript[];
}

export type Range = readonly [first: number, last: number];

/** Variables that one declaration can state. A scalar is a family of one, without subscripts. */
export interface Family {
  readonly name: string;
  readonly members: readonly Member[];
  /** Present if the subscripts are all combinations of these whole numbers. Empty for a scalar. */
  readonly ranges?: readonly Range[];
}

export function familiesOf(variables: readonly Variable[], names: Namespace): Family[] {
  const byStem = new Map<string, Member[]>();
  variables.forEach((variable, index) => {
    const { stem, subscripts } = parseName(variable.name);
    const members = byStem.get(stem) ?? [];
    members.push({ ...variable, index, subscripts });
    byStem.set(stem, members);
  });
  const wishes = [...byStem].flatMap(([stem, members]) =>
    areAlike(members)
      ? [{ name: stem, members }]
      : members.map((member) => ({ name: member.name, members: [{ ...member, subscripts: [] }] })),
  );
  // A name that is good as it is must not lose out to one that had to be changed.
  const kept = wishes.map(({ name }) => (identifier(name) === name ? names.claim(name) : undefined));
  return wishes.map(({ name, members }, k) => {
    const ranges = rangesOf(members);
    return { name: kept[k] ?? names.claim(identifier(name)), members: ranges ? sorted(members) : members, ranges };
  });
}

const areAlike = (members: readonly Member[]): boolean =>
  members.every(
    ({ subscripts, integer }) => subscripts.length === members[0].subscripts.length && integer === members[0].integer,
  ) && new Set(members.map(({ subscripts }) => JSON.stringify(subscripts))).size === members.length;

function rangesOf(members: readonly Member[]): Range[] | undefined {
  if (!members.every(({ subscripts }) => subscripts.every(Number.isSafeInteger))) return undefined;
  const ranges = members[0].subscripts.map((_, place): Range => {
    const values = members.map(({ subscripts }) => Number(subscripts[place]));
    return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  });
  return ranges.reduce((size, [first, last]) => size * (last - first + 1), 1) === members.length ? ranges : undefined;
}

const sorted = (members: readonly Member[]): Member[] =>
  members.toSorted(({ subscripts: a }, { subscripts: b }) => {
    const place = a.findIndex((subscript, k) => subscript !== b[k]);
    return place < 0 ? 0 : Number(a[place]) - Number(b[place]);
  });

export type Attribute = 'lower' | 'upper' | 'start';

export const UNSET: Readonly<Record<Attribute, number>> = { lower: -Infinity, upper: Infinity, start: 0 };

/** The value that most members have, and the members that have another. */
export function usualValue({ members }: Family, attribute: Attribute): { usual: number; exceptions: Member[] } {
  const counts = new Map<number, number>();
  let usual = members[0][attribute];
  for (const { [attribute]: value } of members) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > (counts.get(usual) ?? 0)) usual = value;
  }
  if (members.length > 1 && counts.get(usual) === 1) usual = UNSET[attribute];
  return { usual, exceptions: members.filter((member) => member[attribute] !== usual) };
}

/** What each variable is called in an expression, by its number. */
export function referencesOf(families: readonly Family[], refer: (family: Family, member: Member) => string): string[] {
  const references = new Array<string>(families.reduce((count, { members }) => count + members.length, 0));
  for (const family of families) for (const member of family.members) references[member.index] = refer(family, member);
  return references;
}
