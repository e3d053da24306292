import { parseArgs } from 'node:util';
import { BiactiveError } from '../model/errors.ts';

type Flag =
  | { readonly type: 'boolean' }
  /** `value` names the flag's argument in the usage line. */
  | { readonly type: 'string'; readonly value: string; readonly multiple?: boolean };

type Flags = Readonly<Record<string, Flag>>;

type ValuesOf<F extends Flags> = {
  readonly [Name in keyof F]?: F[Name] extends { type: 'boolean' }
    ? boolean
    : F[Name] extends { multiple: true }
      ? string[]
      : string;
};

export interface Answer {
  readonly json: object;
  /** The same for people. */
  text(): string;
}

/** Lets a command tell whoever runs it what to answer if it has not ended after so many seconds. */
export type Watchdog = (seconds: number, answer: object) => void;

export interface Command<F extends Flags = Flags> {
  readonly summary: string;
  /** What stands before the flags in the usage line; empty if the command takes only flags. */
  readonly operands: string;
  readonly flags: F;
  /** A command that prints as it goes has no answer. */
  run(operands: string[], flags: ValuesOf<F>, watchdog?: Watchdog): Promise<Answer | undefined>;
}

export const defineCommand = <const F extends Flags>(command: Command<F>) => command as unknown as Command;

export function usageOf(name: string, { operands, flags }: Command): string {
  const shown = Object.entries(flags).map(([flag, spec]) =>
    spec.type === 'boolean' ? `[--${flag}]` : `[--${flag} ${spec.value}]${spec.multiple ? '...' : ''}`,
  );
  return ['biactive', name, operands, ...shown].filter(Boolean).join(' ');
}

export function runCommand(name: string, command: Command, args: string[], watchdog?: Watchdog) {
  const options = { ...command.flags, json: { type: 'boolean' } } as const;
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: command.operands !== '' });
  } catch (error) {
    const cause = (error as Error).message.split(/\.\s|\n/)[0];
    throw new BiactiveError('input', `${cause}. Usage: ${usageOf(name, command)}`);
  }
  return command.run(parsed.positionals, parsed.values as ValuesOf<Flags>, watchdog);
}

export function numberFlag(
  name: string,
  text: string | undefined,
  expected: string,
  accepts: (value: number) => boolean,
) {
  if (text === undefined) return undefined;
  if (text.trim() !== '' && accepts(Number(text))) return Number(text);
  throw new BiactiveError('input', `--${name} must be ${expected}, not "${text}".`);
}

export const secondsFlag = (text: string | undefined) =>
  numberFlag('time-limit', text, 'a number of seconds', (value) => value >= 0);

/** The values of `--set KEY=VALUE`. */
export function settingsOf(settings: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    settings.map((setting) => {
      const equals = setting.indexOf('=');
      if (equals < 1) throw new BiactiveError('input', `--set takes KEY=VALUE, not "${setting}".`);
      return [setting.slice(0, equals).trim(), setting.slice(equals + 1)];
    }),
  );
}
