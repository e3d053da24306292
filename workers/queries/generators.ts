import { generate, GENERATORS } from '../../src/gallery/generators/registry.ts';
import type { OptionValues } from '../../src/methods/options.ts';
import type { QueryContext } from '../protocol.ts';

export const list = () => GENERATORS.map(({ id, title, source, options }) => ({ id, title, source, options }));

export const instance = (_: QueryContext, id: string, options: OptionValues, seed: number) =>
  generate(id, options, seed);
