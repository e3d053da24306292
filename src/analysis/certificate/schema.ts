import * as v from 'valibot';
import type { Certificate } from './format.ts';
import { demand } from './rejection.ts';

const isIndex = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 0;
// A list is checked in one go, since a certificate can hold millions of numbers.
const listOf = (fits: (value: unknown) => boolean, expected: string) =>
  v.custom<number[]>((list) => Array.isArray(list) && list.every(fits), `expected a list of ${expected}`);

const number = v.pipe(v.number(), v.finite());
const index = v.custom<number>(isIndex, 'expected an index');
const numbers = listOf(Number.isFinite, 'finite numbers');
const indices = listOf(isIndex, 'indices');
const terms = { indices, values: numbers };
const children = indices;

const leaves = [
  v.object({ kind: v.literal('farkas'), ...terms }),
  v.object({ kind: v.literal('dual'), ...terms, at: v.optional(numbers) }),
] as const;

const matched = (node: object) =>
  !('indices' in node && 'values' in node) || (node.indices as []).length === (node.values as []).length;
const even = <Schema extends v.GenericSchema<unknown, object>>(schema: Schema) =>
  v.pipe(schema, v.check<v.InferOutput<Schema>, string>(matched, 'expected as many values as indices'));

const node = v.variant('kind', [
  ...leaves,
  v.object({ kind: v.literal('pair'), pair: index, children }),
  v.object({ kind: v.literal('integer'), variable: index, below: v.pipe(v.number(), v.safeInteger()), children }),
  v.object({ kind: v.literal('cut'), row: index, side: v.picklist(['lower', 'upper']), bound: number, children }),
  v.object({
    kind: v.literal('sets'),
    first: indices,
    second: indices,
    conflicts: v.optional(v.array(v.tuple([index, index]))),
    children,
  }),
  v.object({
    kind: v.literal('clauses'),
    clauses: v.array(v.object({ piece: v.string(), leaf: even(v.variant('kind', leaves)) })),
  }),
]);

const certificate = v.object({
  format: v.literal('biactive-certificate'),
  version: v.literal(1),
  claim: v.picklist(['optimal', 'bound', 'feasible', 'infeasible', 'unbounded']),
  x: v.optional(numbers),
  ray: v.optional(numbers),
  bound: v.optional(number),
  rows: v.optional(v.array(even(v.object(terms)))),
  penalties: v.optional(even(v.object(terms))),
  nodes: v.optional(v.array(even(node))),
});

export function parseCertificate(json: unknown): Certificate {
  const parsed = v.safeParse(certificate, json, { abortEarly: true });
  const issue = parsed.issues?.[0];
  demand(
    parsed.success,
    `This is not a certificate of version 1: at ${(issue && v.getDotPath(issue)) ?? 'the top'}, ${issue?.message}.`,
  );
  return parsed.output;
}
