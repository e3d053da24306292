import { describe, read } from '../../index.ts';
import { plural } from '../../numerics/format.ts';
import { defineCommand } from '../command.ts';
import { loadFiles } from '../files.ts';
import { noteLines } from '../notes.ts';

export const info = defineCommand({
  summary: 'Reads a model and prints its class and size.',
  operands: 'FILES',
  flags: {},
  async run(paths) {
    const files = loadFiles(paths);
    const json = describe(read(files));
    const convex = json.convex && json.class.startsWith('Q') ? 'convex ' : '';
    const sense = { min: 'minimised', max: 'maximised', none: 'with no objective' }[json.sense ?? 'none'];
    const variables = plural(json.variables, 'variable') + (json.integers > 0 ? ` (${json.integers} integer)` : '');
    const sizes = [variables, plural(json.constraints, 'constraint'), plural(json.pairs, 'pair')];
    return {
      json,
      text: () => [...noteLines(files), `${convex}${json.class}, ${sense}: ${sizes.join(', ')}`].join('\n'),
    };
  },
});
