import * as v from 'valibot';
import { BiactiveError } from '../model/errors.ts';
import { lessonSchema, type Lesson } from './lesson.ts';
import type { SourceFile } from './source.ts';

/** Values by variable name. A variable that is left out keeps the model's initial value. */
export type NamedPoint = Readonly<Record<string, number>>;

/**
 * All that a user has made: the one source of undo, autosave, files and links.
 * An optional field can be added without a new version, as long as a reader that passes over it sees the same problem.
 */
export interface Document {
  /** The model, then its data files. */
  readonly files: readonly SourceFile[];
  readonly method: string;
  readonly options: Readonly<Record<string, number | boolean | string>>;
  readonly start?: NamedPoint;
  /** In seconds. Without one, a run goes on until it ends or is stopped. */
  readonly timeLimit?: number;
  /** The point that the verdict is about, in place of the method's last. */
  readonly probe?: NamedPoint;
  readonly title?: string;
  readonly view?: View;
  readonly lesson?: Lesson;
}

const finite = v.pipe(v.number(), v.finite());
const interval = v.tuple([finite, finite]);

const viewSchema = v.partial(
  v.object({
    /** Which plot is shown. */
    tab: v.string(),
    /** The variables on the axes, by name. */
    axes: v.array(v.string()),
    /** What each axis spans. */
    range: v.array(interval),
    /** Whether the plane cuts through the point, in place of projecting. */
    slice: v.boolean(),
    /** The number of the step that the timeline rests on, from 0. */
    step: v.pipe(v.number(), v.integer(), v.minValue(0)),
  }),
);

/** How the document is looked at. Changing it never changes a result. */
export type View = Readonly<v.InferOutput<typeof viewSchema>>;

// v.record would silently drop a variable that is called `constructor`.
const tableOf = <Value>(value: v.GenericSchema<Value>) =>
  v.custom<Readonly<Record<string, Value>>>(
    (table) =>
      table instanceof Object && !Array.isArray(table) && Object.values(table).every((entry) => v.is(value, entry)),
  );

const benchSchema = v.object({
  files: v.pipe(v.array(v.object({ name: v.string(), text: v.string() })), v.minLength(1), v.maxLength(100)),
  method: v.string(),
  options: tableOf(v.union([v.number(), v.boolean(), v.string()])),
  start: v.optional(tableOf(finite)),
  timeLimit: v.optional(v.pipe(finite, v.gtValue(0))),
  probe: v.optional(tableOf(finite)),
  view: v.optional(viewSchema),
});

const documentSchema: v.GenericSchema<Document> = v.object({
  ...benchSchema.entries,
  title: v.optional(v.string()),
  lesson: v.optional(lessonSchema(benchSchema)),
});

/** Checks data from outside, and drops the fields that it does not know. `source` is "This link" or a file's name. */
export function documentFrom(data: unknown, source: string): Document {
  const result = v.safeParse(documentSchema, data, { abortEarly: true });
  if (result.success) return result.output;
  const field = v.getDotPath(result.issues[0]);
  throw new BiactiveError('input', `${source} is damaged: ${field ? `its "${field}"` : 'it'} cannot be read.`);
}

/** JSON has no infinite number, so such an option is written as text, which options accept. */
export const toJson = (data: object, indent?: number): string =>
  JSON.stringify(data, (_, value: unknown) => (value === Infinity || value === -Infinity ? `${value}` : value), indent);

/** A model under the default method, as when it has just been opened. */
export const documentOf = (files: readonly SourceFile[]): Document => ({ files, method: 'auto', options: {} });
