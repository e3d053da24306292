import { readAmpl } from '../formats/ampl/read.ts';
import type { Problem } from '../model/problem.ts';
import { caseText } from './cases.ts';

export const problemOf = (text: string): Problem => readAmpl([{ name: 'model.mod', text }]);

export const caseProblem = (name: string): Problem => problemOf(caseText(`${name}.mod`));
