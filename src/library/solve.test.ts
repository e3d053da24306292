import { expect, it } from 'vitest';
import { EXAMPLES } from '../gallery/examples/examples.ts';
import { read, solve } from '../index.ts';

it('gives no certificate for a question that verify takes none for', async () => {
  const { files } = EXAMPLES.find(({ id }) => id === 'copositive-arc');
  const { x, certificate } = await solve(read(files), { certificate: true });
  expect(x).not.toBeNull();
  expect(certificate).toBeUndefined();
});
