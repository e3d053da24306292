#!/usr/bin/env node
import { version } from '../../package.json';
import { BiactiveError, faultOf } from '../model/errors.ts';
import { runCommand, usageOf, type Command } from './command.ts';
import { batch } from './commands/batch.ts';
import { serve } from './commands/serve.ts';
import { JOBS } from './jobs.ts';
import { faultReport, jsonLine } from './report.ts';

const COMMANDS: Readonly<Record<string, Command>> = { serve, ...JOBS, batch };

const HELP = [
  ...Object.entries(COMMANDS).map(([name, command]) => `${usageOf(name, command)}\n    ${command.summary}`),
  '',
  'FILES are a model and its data files. POINT is x1=2,x2=0, or a JSON file with a point or an earlier result.',
  'With --json the answer is one JSON object. An error exits with status 2.',
].join('\n');

async function main(args: string[], json: boolean): Promise<void> {
  if (args[0] === 'help' || args.includes('--help') || args.includes('-h')) return console.log(HELP);
  if (args[0] === '--version') return console.log(version);
  const [name, ...rest] = args.length === 0 || args[0].startsWith('-') ? ['serve', ...args] : args;
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new BiactiveError(
      'input',
      `There is no command "${name}". The commands are ${Object.keys(COMMANDS).join(', ')}.`,
    );
  }
  const answer = await runCommand(name, COMMANDS[name], rest);
  if (answer) console.log(json ? jsonLine(answer.json) : answer.text());
}

const args = process.argv.slice(2);
const json = args.includes('--json');
try {
  await main(
    args.filter((arg) => arg !== '--json'),
    json,
  );
} catch (thrown) {
  const error = faultOf(thrown);
  if (json) console.log(jsonLine({ error }));
  else console.error(faultReport(error));
  process.exitCode = 2;
}
