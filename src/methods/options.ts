import { BiactiveError } from '../model/errors.ts';

interface Described {
  /** A few words for the form. */
  readonly label: string;
  /** One sentence for the form's hint and the reference. */
  readonly help: string;
}

/** The form in the page, the `--set` flags and the reference all come from this. */
export type Option = Described &
  (
    | { readonly type: 'number' | 'integer'; readonly default: number; readonly min: number; readonly max: number }
    | { readonly type: 'switch'; readonly default: boolean }
    | { readonly type: 'choice'; readonly default: string; readonly choices: readonly string[] }
  );

export type OptionSchema = Readonly<Record<string, Option>>;
export type OptionValue = number | boolean | string;
export type OptionValues = Readonly<Record<string, OptionValue>>;

type ValueOf<O extends Option> = O extends { choices: readonly (infer Choice)[] }
  ? Choice
  : O extends { type: 'switch' }
    ? boolean
    : number;

export type OptionsOf<Schema extends OptionSchema> = { readonly [Key in keyof Schema]: ValueOf<Schema[Key]> };

export const wholeOption = (initial: number, min: number, max: number, label: string, help: string) =>
  ({ type: 'integer', default: initial, min, max, label, help }) as const;

export const switchOption = (initial: boolean, label: string, help: string) =>
  ({ type: 'switch', default: initial, label, help }) as const;

/** Fills in the defaults and checks the rest. A value may come as text, as it does from a flag. */
export function resolveOptions<Schema extends OptionSchema>(
  schema: Schema,
  given: OptionValues = {},
): OptionsOf<Schema> {
  const names = Object.keys(schema);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const known = names.length > 0 ? `The options are ${names.join(', ')}.` : 'There are no options here.';
    throw new BiactiveError('input', `There is no option "${unknown}". ${known}`);
  }
  const entries = names.map((name) => [name, checked(name, schema[name], given[name] ?? schema[name].default)]);
  return Object.fromEntries(entries) as OptionsOf<Schema>;
}

function checked(name: string, option: Option, value: OptionValue): OptionValue {
  const text = String(value).trim();
  const refuse = (expected: string) =>
    new BiactiveError('input', `The option ${name} must be ${expected}, not "${text}".`);
  if (option.type === 'switch') {
    if (/^(true|on|yes|1)$/i.test(text)) return true;
    if (/^(false|off|no|0)$/i.test(text)) return false;
    throw refuse('true or false');
  }
  if (option.type === 'choice') {
    if (option.choices.includes(text)) return text;
    throw refuse(`one of ${option.choices.join(', ')}`);
  }
  const number = text === '' ? NaN : Number(text);
  if (number >= option.min && number <= option.max && (option.type === 'number' || Number.isInteger(number)))
    return number;
  throw refuse(`a ${option.type === 'integer' ? 'whole ' : ''}number from ${option.min} to ${option.max}`);
}
