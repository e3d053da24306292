import { simpleCut, slopesOf } from '../../../engines/tableau/simple-cut.ts';
import type { Steps } from '../../method.ts';
import type { Evaluation } from '../core/oracle.ts';
import { opposite, pairOf, wOf, yOf, type Fixing } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';

const PHASE = 'simple cuts';

/** Tightens the relaxation, which must have just been solved, by one cut for every three pairs. */
export function* addSimpleCuts(region: Region, start: Evaluation): Steps<Evaluation> {
  const { run } = region;
  let root = start;
  for (let left = Math.floor(run.pairs.all.length / 3); left > 0; left--) {
    if (root.status !== 'optimal' || !root.sizes || run.closes(root) || run.mustStop()) break;
    let tightened = false;
    for (const pair of run.pairs.violated(root.sizes)) {
      const stuck = [yOf(pair), wOf(pair)].find((fixing) => cannotFall(region, fixing));
      tightened = yield* stuck === undefined ? cutOn(region, pair) : force(region, opposite(stuck));
      if (tightened || stuck !== undefined) break;
    }
    root = yield* region.relax(PHASE, 'The relaxation now');
    if (!tightened) break;
  }
  return root;
}

function cannotFall({ oracle: { lp }, run }: Region, fixing: Fixing): boolean {
  return slopesOf(lp, [run.pairs.members[fixing]]).every((slope, j) => {
    const way = lp.freedom(lp.nonbasic[j]);
    return way === 'both' ? slope === 0 : way * slope >= 0;
  });
}

function* force(region: Region, fixing: Fixing): Steps<boolean> {
  const { run } = region;
  const other = region.evaluate([opposite(fixing)]);
  if (other.status !== 'infeasible') return false;
  const slots = run.proof?.branch(region.slot, { kind: 'pair', pair: pairOf(fixing) }) ?? [region.slot, region.slot];
  run.settle(slots[opposite(fixing) % 2], other.cut);
  region.slot = slots[fixing % 2];
  region.given = [...region.given, fixing];
  yield {
    kind: 'cut',
    phase: PHASE,
    say: 'The tableau shows that no point has {other}, so {side} is held from now on.',
    values: { other: run.pairs.nameOf(opposite(fixing)), side: run.pairs.nameOf(fixing) },
    clause: { piece: run.pairs.pieceOf([opposite(fixing)]), proof: 'ray' },
  };
  return true;
}

function* cutOn(region: Region, pair: number): Steps<boolean> {
  const { oracle, run } = region;
  const cut = simpleCut(oracle.lp, [[run.pairs.members[yOf(pair)]], [run.pairs.members[wOf(pair)]]]);
  if (!cut) return false;
  const { coefficients, lower } = cut;
  region.slot = run.proof?.addCut(region.slot, cut, { kind: 'pair', pair }) ?? region.slot;
  oracle.addRow({ coefficients, lower, upper: Infinity, source: run.proof?.sources.at(-1) });
  yield {
    kind: 'cut',
    phase: PHASE,
    say: "The relaxed point violates {pair}. A simple cut from that pair's two rows of the tableau removes it.",
    values: { pair: run.problem.pairs[pair].name },
    cut: { family: 'simple', coefficients, lower, pair },
  };
  return true;
}
