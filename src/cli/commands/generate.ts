import { generate as generateFile, GENERATORS } from '../../index.ts';
import { BiactiveError } from '../../model/errors.ts';
import { defineCommand, numberFlag, settingsOf } from '../command.ts';
import { saveFile } from '../files.ts';
import { optionLines } from '../report.ts';

export const generate = defineCommand({
  summary: 'Writes an instance of a family of test problems. Without an ID, lists the families.',
  operands: '[ID]',
  flags: {
    set: { type: 'string', value: 'KEY=VALUE', multiple: true },
    seed: { type: 'string', value: 'N' },
    out: { type: 'string', value: 'FILE' },
  },
  async run(ids, { set, seed, out }) {
    if (ids.length === 0) return listing();
    if (ids.length > 1) throw new BiactiveError('input', `Name one generator, not ${ids.join(' ')}.`);
    if (out === undefined) throw new BiactiveError('input', 'Name the file to write, as in --out instance.mod.');
    const isSeed = (value: number) => Number.isInteger(value) && Math.abs(value) < 2 ** 31;
    saveFile(
      out,
      generateFile(ids[0], settingsOf(set), numberFlag('seed', seed, 'a whole number below 2^31', isSeed)).text,
    );
    return { json: { file: out }, text: () => `Wrote ${out}.` };
  },
});

function listing() {
  const generators = GENERATORS.map(({ id, title, source, options }) => ({ id, title, source, options }));
  const entries = generators.map((g) => [`${g.id}: ${g.title} (${g.source})`, ...optionLines(g.options)].join('\n'));
  return { json: { generators }, text: () => entries.join('\n\n') };
}
