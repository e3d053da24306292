import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { stepsAsCsv } from './csv.ts';

it('keeps numbers exact, and lets no name or sentence become a formula', () => {
  const step = { index: 0, kind: 'iterate', say: '{row}', values: { row: '@a\n"b",c' }, x: [-(0.1 + 0.2), 2] };
  const { data } = Papa.parse(stepsAsCsv([step], ['=1+1', '-y']), { header: true, skipEmptyLines: true });
  expect(data).toMatchObject([{ "'=1+1": '-0.30000000000000004', "'-y": '2', sentence: '\'@a\n"b",c' }]);
});
