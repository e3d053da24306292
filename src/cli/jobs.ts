import type { Command } from './command.ts';
import { check } from './commands/check.ts';
import { convert } from './commands/convert.ts';
import { generate } from './commands/generate.ts';
import { info } from './commands/info.ts';
import { lift } from './commands/lift.ts';
import { link } from './commands/link.ts';
import { methods } from './commands/methods.ts';
import { solve } from './commands/solve.ts';
import { verify } from './commands/verify.ts';

/** The commands that give one answer and end, and so can be the jobs of a batch. */
export const JOBS: Readonly<Record<string, Command>> = {
  info,
  solve,
  check,
  verify,
  convert,
  generate,
  lift,
  link,
  methods,
};
