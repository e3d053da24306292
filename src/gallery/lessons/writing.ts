import type { View } from '../../formats/document.ts';
import type { Bench, Choice, LessonStep } from '../../formats/lesson.ts';
import { writeQuestion } from '../../formats/questions/write.ts';

export interface ListedLesson {
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly LessonStep[];
}

/** Markdown in which a backslash is a backslash, without the indentation of the source. */
export const prose = ({ raw }: TemplateStringsArray): string => raw[0].replace(/^ +/gm, '').trim();

/** A model of one statement a line. */
export const model = (...lines: string[]): Bench => ({
  files: [{ name: 'model.mod', text: `${lines.join('\n')}\n` }],
  method: 'auto',
  options: {},
});

export const question = (data: object, tab: string): Bench => ({
  files: [{ name: 'question.json', text: writeQuestion(data) }],
  method: 'auto',
  options: {},
  view: { tab },
});

/** The plane, with both axes over the same interval. The timeline rests at the start, to keep the run out of sight. */
export const square = (from: number, to: number): View => ({
  tab: 'plane',
  step: 0,
  range: [
    [from, to],
    [from, to],
  ],
});

export const right = (text: string, why: string): Choice => ({ text, right: true, why });
export const wrong = (text: string, why: string): Choice => ({ text, why });
