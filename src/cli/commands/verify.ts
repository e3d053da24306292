import { read } from '../../index.ts';
import { verify as verifyCertificate } from '../../library/verify.ts';
import { BiactiveError } from '../../model/errors.ts';
import { defineCommand } from '../command.ts';
import { loadFiles, loadJson } from '../files.ts';

export const verify = defineCommand({
  summary: 'Replays a certificate against a model, in exact arithmetic where the size allows.',
  operands: 'FILES',
  flags: { certificate: { type: 'string', value: 'FILE' } },
  async run(paths, flags) {
    if (flags.certificate === undefined) {
      throw new BiactiveError(
        'input',
        'Give the certificate, as in --certificate proof.json. "solve --certificate proof.json" writes one.',
      );
    }
    const json = await verifyCertificate(read(loadFiles(paths)), loadJson(flags.certificate));
    return { json, text: () => `${json.valid ? 'Valid.' : 'Not valid.'} ${json.reason}` };
  },
});
