import { METHODS } from '../../index.ts';
import { defineCommand } from '../command.ts';
import { optionLines } from '../report.ts';

export const methods = defineCommand({
  summary: 'Lists the methods and their options.',
  operands: '',
  flags: {},
  async run() {
    const listed = METHODS.map(({ id, title, summary, family, source, options }) => ({
      id,
      title,
      summary,
      family,
      source,
      options,
    }));
    const entries = listed.map((m) =>
      [`${m.id}: ${m.title} (${m.source})`, `  ${m.summary}`, ...optionLines(m.options)].join('\n'),
    );
    return { json: { methods: listed }, text: () => entries.join('\n\n') };
  },
});
