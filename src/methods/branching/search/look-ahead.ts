import type { Steps } from '../../method.ts';
import { fix } from './narration.ts';
import { History } from './history.ts';
import type { Probe, Search } from './search.ts';
import { distanceTo, type Part, type Split } from './splits.ts';
import type { Choice, Visit } from './tree.ts';

/** How many samples a pseudocost remembers. */
const MEMORY = 5;

interface Candidate {
  readonly split: Split;
  readonly gains: readonly number[];
  readonly score: number;
}

/** Strong branching on the splits that pseudocosts rank first, until some in a row bring nothing better. */
export class LookAhead {
  /** The gain in the bound for a unit of distance to the part. */
  private readonly pseudocosts = new History(MEMORY);

  constructor(
    private readonly search: Search,
    private readonly patience: number,
  ) {}

  *choose(splits: readonly Split[], { ray }: Visit): Steps<Choice | 'again'> {
    const { search } = this;
    const { lp, value } = search;
    if (ray) return { split: splits[0] };
    const distance = (part: Part) => distanceTo(lp, part, (variable) => lp.steepness(variable));
    const room = search.cutoff - value;
    const least = 1e-6 * (room < Infinity ? room : 1 + Math.abs(value));
    const rated = (split: Split, gains: number[]): Candidate => ({
      split,
      gains,
      score: gains.reduce((product, gain) => product * Math.max(gain, least), 1) ** (1 / gains.length),
    });
    const ranked = splits
      .map((split) =>
        rated(
          split,
          split.parts.map((part, k) => distance(part) * this.pseudocosts.mean(split.key, k)),
        ),
      )
      .sort((a, b) => b.score - a.score);

    let best: Candidate | undefined;
    let idle = 0;
    for (const { split, gains: guesses } of ranked) {
      if (idle >= this.patience || search.context.clock.expired()) break;
      const probes: (Probe | undefined)[] = split.parts.map(() => undefined);
      const order = [...guesses.keys()].sort((a, b) => guesses[b] - guesses[a]);
      const gains = [...guesses];
      for (const [rank, k] of order.entries()) {
        if (rank === order.length - 1 && order.every((other) => other === k || probes[other]?.closed)) break;
        const probe = (probes[k] = search.probe(split.parts[k]));
        gains[k] = Math.max(0, probe.value - value);
        this.pseudocosts.add(split.key, k, gains[k] / distance(split.parts[k]));
      }
      const open = order.filter((k) => !probes[k]?.closed);
      if (open.length === 1) {
        yield fix(search, split, open[0], probes, 'Looking ahead');
        return 'again';
      }
      const candidate = rated(split, gains);
      if (!best || candidate.score > best.score) [best, idle] = [candidate, 0];
      else idle++;
    }
    const { split, gains } = best ?? ranked[0];
    return { split, order: [...gains.keys()].sort((a, b) => gains[a] - gains[b]) };
  }
}
