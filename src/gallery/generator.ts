import type { SourceFile } from '../formats/source.ts';
import { resolveOptions, type OptionSchema, type OptionsOf, type OptionValues } from '../methods/options.ts';
import type { Random } from '../numerics/random.ts';

/** A family of instances. The same options and seed always give the same file. */
export interface InstanceGenerator<Schema extends OptionSchema = OptionSchema, Options = OptionValues> {
  readonly id: string;
  readonly title: string;
  /** Authors and year. */
  readonly source: string;
  readonly options: Schema;
  generate(options: Options, random: Random): SourceFile;
}

/** Types a generator's options by its schema, and checks them on the way in. */
export function defineGenerator<const Schema extends OptionSchema>(
  generator: InstanceGenerator<Schema, OptionsOf<Schema>>,
): InstanceGenerator {
  return {
    ...generator,
    generate: (given, random) => generator.generate(resolveOptions(generator.options, given), random),
  };
}
