import type { SourceFile } from '../../formats/source.ts';
import type { OptionValues } from '../../methods/options.ts';
import { BiactiveError } from '../../model/errors.ts';
import { seededRandom } from '../../numerics/random.ts';
import type { InstanceGenerator } from '../generator.ts';
import { airTaxiGenerator } from './air-taxi.ts';
import { BENDERS_GENERATORS } from './benders.ts';
import { BRANCHING_GENERATORS } from './branching.ts';
import { LOCAL_GENERATORS } from './local.ts';
import { locationGenerator } from './location.ts';
import { MATRIX_GENERATORS } from './matrix.ts';
import { mpecoptGenerator } from './mpecopt.ts';
import { obstacleGenerator } from './obstacle.ts';
import { PIVOTING_GENERATORS } from './pivoting.ts';

export const GENERATORS: readonly InstanceGenerator[] = [
  mpecoptGenerator,
  obstacleGenerator,
  ...LOCAL_GENERATORS,
  ...BRANCHING_GENERATORS,
  ...BENDERS_GENERATORS,
  ...PIVOTING_GENERATORS,
  ...MATRIX_GENERATORS,
  locationGenerator,
  airTaxiGenerator,
];

export function generate(id: string, options: OptionValues = {}, seed = 1): SourceFile {
  const generator = GENERATORS.find((candidate) => candidate.id === id);
  if (generator) return generator.generate(options, seededRandom(seed));
  const known = GENERATORS.map((candidate) => candidate.id).join(', ');
  throw new BiactiveError('input', `There is no generator "${id}". The generators are ${known}.`);
}
