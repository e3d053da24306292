import type { Random } from '../../../numerics/random.ts';
import type { Steps } from '../../method.ts';
import { attemptStep, markOf } from '../core/narration.ts';
import type { Cut } from '../core/oracle.ts';
import { bySide, type Fixings } from '../core/pairs.ts';
import type { Recovery } from '../core/recovery.ts';
import type { Region } from '../core/region.ts';
import { Sketch } from '../core/sketch.ts';

/** A member of the candidate pool, and its place in the tree of halves. */
interface Half {
  readonly fixings: Fixings;
  readonly turns: readonly number[];
}

const VERDICTS = {
  work: 'this half is a cut, and replaces the whole',
  wait: 'this half waits for an incumbent that good',
  none: 'this half is dropped',
};

/** Sparsification by random halving. The working pool is the region's cuts. */
export class Pools {
  /** Cuts that will be valid once the incumbent is as good as their value. */
  private waiting: Cut[] = [];
  /** The incumbent's value when they were last looked at. */
  private reviewedAt = Infinity;

  constructor(
    private readonly region: Region,
    private readonly delta: number,
    private readonly random: Random,
    private readonly recover?: Recovery,
  ) {}

  /** Step 3. A half that is a cut implies its parent, so storing it drops the parent. */
  *sparsify(cut: Cut): Steps<void> {
    const { region } = this;
    const { run } = region;
    const candidates = this.halvesOf(cut, []);
    if (candidates.length > 0) run.context.count('sparsifications');
    const sketch = new Sketch();
    sketch.put([], { ...markOf(run, cut, 'open'), reason: 'the whole cut' });
    for (let half = candidates.pop(); half && !run.mustStop(); half = candidates.pop()) {
      const { fixings, turns } = half;
      const found = region.evaluate(fixings);
      const pool = run.closes(found) ? 'work' : found.status === 'optimal' ? 'wait' : 'none';
      const mark = markOf(run, found, pool === 'wait' ? 'open' : 'unsettled');
      sketch.put(turns, { ...mark, label: run.pairs.listed(fixings), reason: VERDICTS[pool] });
      yield { ...attemptStep(region, fixings, found, 'halving', VERDICTS[pool]), tree: sketch.picture(turns) };
      if (pool === 'work') {
        yield* region.add(found.cut, 'halving');
        candidates.push(...this.halvesOf(found.cut, turns));
      } else if (pool === 'wait') {
        this.waiting.push(found.cut);
        const recovered = this.recover && (yield* this.recover(found));
        if (recovered) yield* region.add(recovered, 'recovery');
      }
    }
  }

  /** Step 4: for as long as the incumbent has improved, puts to work the cuts that waited for it. */
  *review(): Steps<void> {
    const { run } = this.region;
    while (run.incumbent.value < this.reviewedAt) {
      this.reviewedAt = run.incumbent.value;
      const ready = this.waiting.filter((cut) => run.closes(cut));
      this.waiting = this.waiting.filter((cut) => !run.closes(cut));
      for (const cut of ready) {
        if (run.mustStop()) return;
        yield* this.region.add(cut, 'from waiting');
        yield* this.sparsify(cut);
      }
    }
  }

  /** None for a cut of one side, or one whose value is within delta of the incumbent's. */
  private halvesOf({ fixings, value }: Cut, turns: readonly number[]): Half[] {
    if (fixings.length < 2 || (value < Infinity && value <= this.region.run.incumbent.value + this.delta)) return [];
    const dealt = bySide(fixings).flatMap((side) => this.random.shuffled(side));
    return [0, 1].map((hand) => ({ fixings: dealt.filter((_, k) => k % 2 === hand), turns: [...turns, hand] }));
  }
}
