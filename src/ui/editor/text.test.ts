import { expect, it } from 'vitest';
import { asShown, changeBetween } from './text.ts';

it.each([
  ['a := 3; b', 'a := 3.5; b', { start: 6, end: 6, text: '.5' }],
  ['aaa', 'aa', { start: 2, end: 3, text: '' }],
  ['# 😀 x', '# 😁 x', { start: 2, end: 4, text: '😁' }],
])('turns %s into %s by the least edit', (before, after, change) =>
  expect(changeBetween(before, after)).toEqual(change),
);

it('shows plain files as they are, and tells files of one name apart', () => {
  const files = [{ name: 'a.mod', text: 'x\n' }];
  expect(asShown(files)).toBe(files);
  expect(asShown([...files, { name: 'a.mod', text: '\ufeffy\r\n' }])).toEqual([
    ...files,
    { name: '(2) a.mod', text: 'y\n' },
  ]);
});
