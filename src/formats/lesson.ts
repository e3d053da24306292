import * as v from 'valibot';
import type { Document } from './document.ts';

// A lesson is plain JSON and a released format: add fields, never change one. docs/teaching.md describes it.

export const LESSON_LIMITS = { steps: 100, list: 20, text: 10_000 };

/** What a goal can ask of a point, and, from `optimal` on, of a run's result. */
export const PROPERTIES = [
  'feasible',
  'biactive',
  'W',
  'A',
  'C',
  'M',
  'B',
  'S',
  'LICQ',
  'MFCQ',
  'minimiser',
  'optimal',
  'infeasible',
  'copositive',
  'strictly-copositive',
] as const;
export type Property = (typeof PROPERTIES)[number];

/** What a step puts on the bench. */
export type Bench = Omit<Document, 'title' | 'lesson'>;

/** On a variable or, without one, on the objective. */
export interface Limit {
  readonly variable?: string;
  readonly least?: number;
  readonly most?: number;
}

export interface Goal {
  /** What the student works on: the probe; the model; or the start, method and options of the run. */
  readonly change: 'probe' | 'model' | 'run';
  readonly holds?: readonly Property[];
  readonly fails?: readonly Property[];
  readonly limits?: readonly Limit[];
}

export interface Choice {
  readonly text: string;
  readonly right?: boolean;
  readonly why?: string;
}

export type Task = {
  readonly ask: string;
  readonly hints?: readonly string[];
  /** Shown after a right answer. */
  readonly explanation?: string;
} & ({ readonly goal: Goal } | { readonly choices: readonly Choice[] });

/** All texts but the title are Markdown with maths. */
export interface LessonStep {
  readonly title: string;
  readonly text: string;
  /** Without one, the step goes on with the bench of the step before. */
  readonly bench?: Bench;
  readonly task?: Task;
  /** Hides the verdict until the task has been answered. */
  readonly quiz?: boolean;
}

export interface Lesson {
  readonly steps: readonly LessonStep[];
  /** The step on show, from 0. */
  readonly at?: number;
}

export function lessonSchema(bench: v.GenericSchema<Bench>): v.GenericSchema<Lesson> {
  const text = v.pipe(v.string(), v.maxLength(LESSON_LIMITS.text));
  const number = v.optional(v.pipe(v.number(), v.finite()));
  const listOf = <Item>(item: v.GenericSchema<Item>) => v.pipe(v.array(item), v.maxLength(LESSON_LIMITS.list));
  const properties = v.optional(listOf(v.picklist(PROPERTIES)));
  // Strict, since passing over a condition would accept wrong answers.
  const goal = v.strictObject({
    change: v.picklist(['probe', 'model', 'run']),
    holds: properties,
    fails: properties,
    limits: v.optional(listOf(v.strictObject({ variable: v.optional(text), least: number, most: number }))),
  });
  const choices = listOf(v.object({ text, right: v.optional(v.boolean()), why: v.optional(text) }));
  const asked = { ask: text, hints: v.optional(listOf(text)), explanation: v.optional(text) };
  const kinds = [v.object({ ...asked, goal }), v.object({ ...asked, choices })] as const;
  // A union alone would blame the whole task for one wrong field.
  const task = v.lazy((given) => {
    const has = (key: string) => given instanceof Object && key in given;
    return has('goal') === has('choices') ? v.union(kinds) : kinds[has('goal') ? 0 : 1];
  });
  const step = v.object({
    title: text,
    text,
    bench: v.optional(bench),
    task: v.optional(task),
    quiz: v.optional(v.boolean()),
  });
  return v.pipe(
    v.object({
      steps: v.pipe(v.array(step), v.minLength(1), v.maxLength(LESSON_LIMITS.steps)),
      at: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
    }),
    v.check(({ steps, at = 0 }) => at < steps.length),
  );
}

export const stepOnShow = ({ steps, at = 0 }: Lesson): LessonStep => steps[at];

/** The bench that the step on show works with: its own, or the last one before it. */
export const benchOnShow = ({ steps, at = 0 }: Lesson): Bench | undefined =>
  steps.slice(0, at + 1).findLast(({ bench }) => bench)?.bench;
