import type { Step } from '../methods/steps.ts';
import { Trace, type TracedNode, type TracedStep } from '../methods/trace.ts';
import { measure } from '../model/evaluate.ts';
import type { Problem } from '../model/problem.ts';

/** A tree is reported whole up to this size, however its steps are thinned. */
const MOST_NODES = 250_000;
/** The most pairs for which each node keeps its piece. */
const MOST_PAIRS = 100;

/** Numbers the steps of a run, and measures those that are kept. */
export class Recorder {
  readonly trace: Trace;
  private unsent: TracedStep[] = [];
  private skipped?: TracedStep;
  private count = 0;
  private nodes: TracedNode[] = [];
  private nodeCount = 0;
  private readonly began = performance.now();

  constructor(private readonly problem: Problem) {
    this.trace = new Trace(problem.variables.length);
  }

  add(step: Step): void {
    const numbered = { ...step, index: this.count++ };
    if (step.node && this.nodeCount++ < MOST_NODES) {
      const piece = this.problem.pairs.length <= MOST_PAIRS ? step.piece : undefined;
      this.nodes.push({ ...step.node, step: numbered.index, ...(piece && { piece }) });
    }
    this.skipped = this.trace.keeps(numbered.index) ? undefined : numbered;
    if (!this.skipped) this.keep(numbered);
  }

  /** What was kept since the last call, and the latest step in any case. */
  take(): TracedStep[] {
    if (this.skipped) this.keep(this.skipped);
    this.skipped = undefined;
    return this.unsent.splice(0);
  }

  takeNodes(): TracedNode[] {
    return this.nodes.splice(0);
  }

  private keep(step: TracedStep): void {
    if (step.x) {
      const { objective, violation, complementarity } = measure(this.problem, step.x);
      step = { ...step, objective, violation, complementarity };
    }
    if (step.bounds) step = { ...step, seconds: (performance.now() - this.began) / 1000 };
    this.trace.add(step);
    this.unsent.push(step);
  }
}
