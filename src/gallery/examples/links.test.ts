import { expect, test } from 'vitest';
import { decodeLink, encodeLink, TRAVEL_LENGTH } from '../../formats/link/link.ts';
import { readProblem } from '../../formats/read.ts';
import { documentOfExample } from './example.ts';
import { EXAMPLES } from './examples.ts';

test.each(EXAMPLES)('the example $id travels whole in a link, a short one if it has two variables', (example) => {
  const document = documentOfExample(example);
  const link = encodeLink(document);
  expect(decodeLink(link)).toEqual(document);
  expect(link.length).toBeLessThan(readProblem(example.files).variables.length === 2 ? 600 : TRAVEL_LENGTH);
});
