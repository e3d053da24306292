import type { OpenNodes, Partner, TreeNode } from '../../../engines/tree-search.ts';
import { countdown, type Clock } from '../../../numerics/clock.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Crew, Line } from '../../crew.ts';
import type { Step } from '../../steps.ts';
import { announce, nodeStep } from '../search/narration.ts';
import type { Search } from '../search/search.ts';
import type { NodeState } from '../search/tree.ts';
import { partsOf, pathOf, type JobReport, type Order, type Reply } from './messages.ts';

type Node = TreeNode<NodeState>;

/** A job is short, so that all threads stay near the best bound. A second one waits, so that a helper never does. */
const JOB = { seconds: 0.2, nodes: 16, queued: 2 };

interface Helper {
  readonly line: Line;
  readonly jobs: Node[][];
  readonly inbox: Reply[];
  state: 'starting' | 'ready' | 'lost';
}

/** Once a search has proved long, lends its best open nodes to other threads, and takes back what they leave open. */
export class Lender implements Partner<NodeState, Step | undefined> {
  private helpers?: Helper[];
  private shared?: Vector;
  private readonly alone: Clock;

  constructor(
    private readonly search: Search,
    private readonly crew: Crew,
  ) {
    this.alone = countdown(crew.delay ?? 1);
  }

  lent(): Node[] {
    return this.helpers?.flatMap(({ jobs }) => jobs.flat()) ?? [];
  }

  *trade(open: OpenNodes<NodeState>): Generator<Step | undefined> {
    if (!this.helpers && open.waiting > 1 && this.alone.expired()) yield this.hire();
    const helpers = this.helpers ?? [];
    for (const helper of helpers) {
      for (const reply of helper.inbox.splice(0)) {
        if (reply.kind === 'report') yield* this.takeBack(helper.jobs.shift() ?? [], reply, open);
        if (reply.kind === 'incumbent' && this.search.incumbent.offer(reply.x))
          yield* announce(this.search, 'Another thread');
      }
      if (helper.state === 'lost') for (const node of helper.jobs.splice(0).flat()) open.add(node);
    }
    const ready = helpers.filter(({ state }) => state === 'ready');
    const { x } = this.search.incumbent;
    if (x && x !== this.shared) for (const helper of helpers) send(helper, { kind: 'incumbent', x });
    this.shared = x;
    for (const helper of ready) if (helper.jobs.length < JOB.queued) this.lendTo(helper, open, ready.length);
  }

  dismiss(): void {
    for (const { line } of this.helpers ?? []) line.close();
  }

  private hire(): Step {
    const helpers: Helper[] = (this.helpers = []);
    this.shared = undefined;
    try {
      while (helpers.length < this.crew.size) {
        const helper: Helper = { line: this.crew.start(), jobs: [], inbox: [], state: 'starting' };
        helpers.push(helper);
        helper.line.listen(
          (reply) => ((reply as Reply).kind === 'ready' ? (helper.state = 'ready') : helper.inbox.push(reply as Reply)),
          () => (helper.state = 'lost'),
        );
        const { variables, objective, constraints, pairs } = this.search.problem;
        send(helper, { kind: 'model', problem: { variables, objective, constraints, pairs } });
      }
    } catch {
      // A host may refuse a thread. The search goes on with those that it has.
    }
    return {
      kind: 'parameter',
      say: 'The search has proved long, so it asks for more threads: {threads}.',
      values: { threads: this.crew.size },
    };
  }

  /** Every second of the best nodes, so that this thread keeps as good a share. Below a finite bound there is no ray. */
  private lendTo(helper: Helper, open: OpenNodes<NodeState>, helpers: number): void {
    const size = Math.min(JOB.nodes, Math.floor(open.waiting / (JOB.queued * helpers + 1)));
    const job: Node[] = [];
    const best = Array.from({ length: 2 * size }, () => open.lend() ?? []).flat();
    best.forEach((node, k) => {
      if (k % 2 === 1 && node.bound > -Infinity && node.bound < this.search.cutoff) job.push(node);
      else open.add(node);
    });
    if (job.length === 0) return;
    helper.jobs.push(job);
    const nodes = job.map(({ state, bound, depth }) => ({
      parts: partsOf(state.path),
      basis: state.basis,
      bound,
      depth,
    }));
    send(helper, { kind: 'job', nodes, seconds: JOB.seconds });
  }

  private *takeBack(job: readonly Node[], report: JobReport, open: OpenNodes<NodeState>): Generator<Step> {
    const { search } = this;
    search.closedBound = Math.min(search.closedBound, report.closedBound);
    for (const [name, amount] of Object.entries(report.counts)) search.context.count(name, amount);
    for (const [k, node] of job.entries()) {
      const left = report.open[k];
      if (left[0]?.parts.length === 0) {
        open.add(node);
        continue;
      }
      const step = nodeStep(search, node, left.length > 0 ? 'branched' : 'dominated', node.bound);
      yield {
        ...step,
        say: 'Node {node} ({part}) was searched by another thread. Nodes left open below it: {left}.',
        values: { part: '', ...step.values, left: left.length },
        node: step.node && { ...step.node, reason: 'searched by another thread' },
      };
      for (const { parts, basis, bound, depth } of left) {
        const state = { path: pathOf(parts, node.state.path), slot: node.state.slot, basis };
        open.add({ parent: node.id, state, bound, depth });
      }
    }
  }
}

function send({ line, state }: Helper, order: Order): void {
  if (state !== 'lost') line.send(order);
}
