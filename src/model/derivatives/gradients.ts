import type { Vector } from '../../numerics/vector.ts';
import { BiactiveError } from '../errors.ts';
import { selects } from './sweeps.ts';
import { Op, type Tape } from './tape.ts';

const MOST_ENTRIES = 50_000_000;

/** Refuses derivatives that would exhaust the memory of a tab. */
export function checkDerivativeSize(entries: number): void {
  if (entries <= MOST_ENTRIES) return;
  const message = `The derivatives of this model need more than ${MOST_ENTRIES / 1e6} million entries. A long sum inside a nonlinear term is the usual cause: give the sum a variable and an equation of its own.`;
  throw new BiactiveError('limit', message);
}

/** The sparse gradient of every node of a tape, by the chain rule in forward order. */
export class NodeGradients {
  /** Node k has the entries starts[k] .. starts[k + 1] - 1, in no order. */
  readonly starts: Int32Array;
  readonly variables: Int32Array;
  readonly values: Vector;
  /** For each edge in turn, where each entry of the argument lands among the entries of its node. */
  private readonly targets: Int32Array;
  private readonly targetStarts: Int32Array;

  constructor(
    private readonly tape: Tape,
    variableCount: number,
  ) {
    const { size, ops, data, edgeStarts, args } = tape;
    const starts = (this.starts = new Int32Array(size + 1));
    const variables: number[] = [];
    const targets: number[] = [];
    const lastEntry = new Int32Array(variableCount).fill(-1);
    this.targetStarts = new Int32Array(args.length);
    for (let k = 0; k < size; k++) {
      if (ops[k] === Op.variable) variables.push(data[k]);
      for (let e = edgeStarts[k]; e < edgeStarts[k + 1]; e++) {
        this.targetStarts[e] = targets.length;
        for (let entry = starts[args[e]]; entry < starts[args[e] + 1]; entry++) {
          const j = variables[entry];
          if (lastEntry[j] < starts[k]) lastEntry[j] = variables.push(j) - 1;
          targets.push(lastEntry[j]);
        }
        checkDerivativeSize(targets.length);
      }
      starts[k + 1] = variables.length;
    }
    this.variables = new Int32Array(variables);
    this.targets = new Int32Array(targets);
    this.values = new Float64Array(variables.length);
    for (let k = 0; k < size; k++) {
      if (ops[k] === Op.variable) this.values[starts[k]] = 1;
      else if (tape.affine[k]) this.chain(k, tape.weights);
    }
  }

  update(slope: Vector): void {
    const { size, affine } = this.tape;
    for (let k = 0; k < size; k++) if (!affine[k]) this.chain(k, slope);
  }

  private chain(k: number, slope: Vector): void {
    const { ops, edgeStarts, args } = this.tape;
    const { starts, values, targets, targetStarts } = this;
    for (let entry = starts[k]; entry < starts[k + 1]; entry++) values[entry] = 0;
    for (let e = edgeStarts[k]; e < edgeStarts[k + 1]; e++) {
      const factor = slope[e];
      // Elsewhere 0 * Infinity must stay NaN: sqrt(x)^2 does not have the slope 0 at 0.
      if (factor === 0 && selects(ops[k])) continue;
      const end = starts[args[e] + 1];
      for (let entry = starts[args[e]], t = targetStarts[e]; entry < end; entry++, t++) {
        values[targets[t]] += factor * values[entry];
      }
    }
  }
}
