import type { Random } from '../../../numerics/random.ts';
import type { Steps } from '../../method.ts';
import { attemptStep } from '../core/narration.ts';
import type { Cut } from '../core/oracle.ts';
import { bySide, type Fixings } from '../core/pairs.ts';
import type { Recovery } from '../core/recovery.ts';
import type { Region } from '../core/region.ts';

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
    const candidates = this.halvesOf(cut);
    if (candidates.length > 0) run.context.count('sparsifications');
    for (let half = candidates.pop(); half && !run.mustStop(); half = candidates.pop()) {
      const found = yield* region.evaluate(half);
      if (run.closes(found)) {
        yield attemptStep(run, half, found, 'halving', 'this half goes to work');
        yield* region.add(found.cut, 'halving');
        candidates.push(...this.halvesOf(found.cut));
      } else if (found.status === 'optimal') {
        yield attemptStep(run, half, found, 'halving', 'this half waits for a better incumbent');
        this.waiting.push(found.cut);
        const recovered = this.recover && (yield* this.recover(found));
        if (recovered) yield* region.add(recovered, 'recovery');
      } else {
        yield attemptStep(run, half, found, 'halving', 'this half is dropped');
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
  private halvesOf({ fixings, value }: Cut): Fixings[] {
    if (fixings.length < 2 || (value < Infinity && value <= this.region.run.incumbent.value + this.delta)) return [];
    const dealt = bySide(fixings).flatMap((side) => this.random.shuffled(side));
    return [0, 1].map((hand) => dealt.filter((_, k) => k % 2 === hand));
  }
}
