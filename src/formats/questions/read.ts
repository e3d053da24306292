import { BiactiveError } from '../../model/errors.ts';
import type { Problem } from '../../model/problem.ts';
import { problemOf } from '../../model/questions/state.ts';
import type { SourceFile } from '../source.ts';
import { readResourceFlow } from './air-taxi/read.ts';
import { Fields, placeAt } from './fields.ts';
import { readLocation } from './location.ts';
import { MATRIX_READERS } from './matrix-questions.ts';

/** Every class of question, with what reads it and states it as a model. */
const READERS = new Map<string, (fields: Fields) => Problem>([
  ...Object.entries(MATRIX_READERS).map(([name, read]) => [name, (fields: Fields) => problemOf(read(fields))] as const),
  ['CC-FLP', readLocation],
  ['resource flow', readResourceFlow],
]);

const plain = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');

/** A JSON object with a `class` and its data. Other keys are passed over. */
export function readQuestion(file: SourceFile): Problem {
  const fields = new Fields(file, parsed(file));
  const given = fields.at('class');
  const found = typeof given === 'string' && [...READERS].find(([name]) => plain(name) === plain(given));
  if (found) return found[1](fields);
  // A file that describes an LPCC may hold the network that it was made from.
  if (fields.at('network') !== undefined && plain(String(given)) === 'lpcc') return readResourceFlow(fields);
  const classes = `The classes are ${[...READERS.keys()].map((name) => `"${name}"`).join(', ')}.`;
  if (given === undefined)
    throw fields.fault([], `A question is a JSON object with a "class" and its data. ${classes}`);
  throw fields.fault(['class'], `There is no class of question ${JSON.stringify(given).slice(0, 40)}. ${classes}`);
}

export function parsed(file: SourceFile): unknown {
  try {
    return JSON.parse(file.text.replace(/^\uFEFF/, ' '));
  } catch {
    const { offset, token, expected } = firstMistake(file.text);
    const found = token === '' ? 'the end of the file' : `"${token.slice(0, 20)}"`;
    const message = `This is not valid JSON: expected ${expected}, but found ${found}.`;
    throw new BiactiveError('input', message, placeAt(file, offset, token.length || 1));
  }
}

const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[[\]{}:,"]|[^\s[\]{}:,"]+|$/g;
const SCALAR =
  /^(-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?|true|false|null|"([^\\\p{Cc}]|\\(["\\/bfnrt]|u[\da-fA-F]{4}))*")$/u;
const VALUE = 'a number such as -0.5, a list, or text in double quotes';
const KEY = 'a name in double quotes';

/** JSON.parse does not say where it failed in a way that all browsers share. */
function firstMistake(text: string): { offset: number; token: string; expected: string } {
  const closers: string[] = [];
  let expected = VALUE;
  let previous = '';
  for (const { 0: token, index: offset } of text.matchAll(TOKEN)) {
    const closer = closers.at(-1);
    const isEmptyEnd = previous + token === '[]' || previous + token === '{}';
    const afterValue = () => (closers.length > 0 ? `"," or "${closers.at(-1)}"` : 'the end of the file');
    if (token === closer && (isEmptyEnd || expected.startsWith('","'))) {
      closers.pop();
      expected = afterValue();
    } else if (token === ',' && expected.startsWith('","')) expected = closer === '}' ? KEY : VALUE;
    else if (expected === KEY && token.startsWith('"') && SCALAR.test(token)) expected = '":"';
    else if (expected === '":"' && token === ':') expected = VALUE;
    else if (expected === VALUE && SCALAR.test(token)) expected = afterValue();
    else if (expected === VALUE && (token === '[' || token === '{')) {
      closers.push(token === '[' ? ']' : '}');
      expected = token === '[' ? VALUE : KEY;
    } else return { offset, token, expected };
    previous = token;
  }
  return { offset: 0, token: text.slice(0, 1), expected: VALUE };
}
