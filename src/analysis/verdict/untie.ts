import { seededRandom } from '../../numerics/random.ts';
import { normInf, type Vector } from '../../numerics/vector.ts';
import { blocksOf, type Block } from './blocks.ts';
import type { ConeProgram } from './cone-program.ts';
import { remainder } from './cone.ts';
import { BRANCH_REGION } from './regions.ts';

const SAMPLES = 6;

/**
 * Pairs are often tied only by rows whose multiplier is the same on every branch, such as the one that defines the
 * objective. With those multipliers fixed the block falls apart, and B for all its parts proves B for the whole.
 */
export function untied(block: Block, program: ConeProgram): { fixed: Vector; parts: Block[] } | undefined {
  const { cone } = block;
  const random = seededRandom(1);
  const samples: Vector[] = [];
  for (let sample = 0; sample < SAMPLES; sample++) {
    const side = () => ((sample < 2 ? sample : random.integer(0, 1)) ? 'H' : 'G');
    const answer = program.solve(cone.corners.map(() => BRANCH_REGION[side()]));
    if (answer.kind !== 'multipliers') return undefined;
    samples.push(answer.multipliers);
  }
  const [first] = samples;
  const noise = 1e-9 * normInf(first);
  const biactive = new Set(cone.corners.flatMap((row) => [row, row + 1]));
  const steady = new Set(
    [...first.keys()].filter((i) => !biactive.has(i) && samples.every((y) => Math.abs(y[i] - first[i]) <= noise)),
  );
  const fixed = first.map((value, i) => (steady.has(i) ? value : 0));
  const parts = blocksOf({ ...cone, gradient: remainder(cone, fixed) }, { rows: steady }, true);
  if (parts.length <= 2) return undefined;
  const within = (own: readonly number[], whole: readonly number[]) => own.map((k) => whole[k]);
  return {
    fixed,
    parts: parts.map((part) => ({
      cone: part.cone,
      rows: within(part.rows, block.rows),
      columns: within(part.columns, block.columns),
      corners: within(part.corners, block.corners),
    })),
  };
}
