import { basename } from 'node:path';
import { encodeLink } from '../../formats/link/link.ts';
import { vectorOf } from '../../formats/point.ts';
import { read } from '../../index.ts';
import { chooseMethod, DEFAULT_METHOD } from '../../library/methods.ts';
import { BiactiveError } from '../../model/errors.ts';
import { defineCommand, settingsOf } from '../command.ts';
import { loadFiles, loadPoint } from '../files.ts';
import { addressOf, DEFAULT_PORT } from './serve.ts';

export const link = defineCommand({
  summary: 'Prints a link that opens the model in the page.',
  operands: 'FILES',
  flags: {
    base: { type: 'string', value: 'URL' },
    method: { type: 'string', value: 'ID' },
    set: { type: 'string', value: 'KEY=VALUE', multiple: true },
    start: { type: 'string', value: 'POINT' },
    at: { type: 'string', value: 'POINT' },
  },
  async run(paths, flags) {
    const { base = addressOf(DEFAULT_PORT) } = flags;
    if (!URL.canParse(base))
      throw new BiactiveError('input', `--base must be a whole address, with its https://, not "${base}".`);
    const files = loadFiles(paths);
    const problem = read(files);
    const { method, options } = chooseMethod(problem, flags.method ?? DEFAULT_METHOD, settingsOf(flags.set));
    const [start, probe] = [flags.start, flags.at].map((given) => (given === undefined ? undefined : loadPoint(given)));
    // A wrong name is reported now, and not to whoever opens the link.
    for (const point of [start, probe]) vectorOf(problem, point);

    const url = new URL(base);
    const withoutFolders = files.map((file) => ({ ...file, name: basename(file.name) }));
    url.hash = encodeLink({ files: withoutFolders, method: method.id, options, start, probe });
    return { json: { url: url.href }, text: () => url.href };
  },
});
