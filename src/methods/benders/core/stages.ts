import { addScaled, dot, norm2, type Vector } from '../../../numerics/vector.ts';
import { ROOT, type Slot } from '../../shared/proof.ts';
import type { Step } from '../../steps.ts';
import { MOST_BARS } from './narration.ts';
import type { Row } from './oracle.ts';
import type { Run } from './run.ts';

export interface Stage {
  readonly row: Row;
  readonly slot: Slot;
}

/** Splits the model where the sum of all y and w is `size`. */
export function splitBySize({ pairs, proof }: Run, size: number): { inner: Stage; outer: Stage } {
  const { coefficients, constant } = pairs.sum(pairs.all);
  const bound = size - constant;
  const source = proof?.defineRow(coefficients) ?? -1;
  const [below, above] = proof?.branch(ROOT, { kind: 'cut', row: source, side: 'lower', bound }) ?? [ROOT, ROOT];
  return {
    inner: { row: { coefficients, lower: -Infinity, upper: bound, source }, slot: below },
    outer: { row: { coefficients, lower: bound, upper: Infinity, source }, slot: above },
  };
}

/** Opens a stage. It is drawn as the line where y + w sum to `size`, and as the incumbent's sums beside that limit. */
export function stageStep(run: Run, phase: string, say: string, name: 'M' | 'T', size: number): Step {
  const { pairs, problem, incumbent } = run;
  const { x } = incumbent;
  const { coefficients: normal, constant } = pairs.sum(pairs.all);
  const label = `${name} = ${size}`;
  const values = { [name]: size, ...(x && { objective: run.shown(incumbent.value) }) };
  const step: Step = { kind: 'parameter', phase, say, values, bounds: run.bounds };

  function line(): Step['guides'] {
    const foot = normal.map((entry) => (entry * (size - constant)) / dot(normal, normal));
    const reach = (10 * (1 + norm2(foot))) / norm2(normal);
    const along = Float64Array.of(-normal[1], normal[0]);
    return [{ label: `sum of the sides: ${label}`, points: [-reach, reach].map((t) => addScaled(foot, t, along)) }];
  }
  function sums(at: Vector): Step['bars'] {
    const groups = [...pairs.all.map((pair) => [pair]), pairs.all].map((group) => pairs.sum(group));
    return {
      title: 'The two sides of each pair, added up at the incumbent',
      names: [...pairs.all.map((pair) => problem.pairs[pair].name), 'all pairs'],
      series: [{ label: 'sum', values: groups.map((sum) => dot(sum.coefficients, at) + sum.constant) }],
      level: { label, value: size },
    };
  }
  return {
    ...step,
    guides: normal.length === 2 && norm2(normal) > 0 ? line() : undefined,
    bars: x && pairs.all.length <= MOST_BARS ? sums(x) : undefined,
  };
}
