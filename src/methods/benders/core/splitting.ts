import type { Steps } from '../../method.ts';
import { attemptStep, markOf } from './narration.ts';
import type { Cut, Evaluation } from './oracle.ts';
import { bySide, type Fixings } from './pairs.ts';
import type { Region } from './region.ts';
import { Sketch } from './sketch.ts';

/** Keeps the halves with the larger multipliers for as long as they make a cut. `refused` is the try that did not. */
export function* splitByMultipliers(region: Region, start: Cut): Steps<{ cut: Cut; refused?: Evaluation }> {
  const { run } = region;
  const [sketch, turns] = [new Sketch(), new Array<number>()];
  sketch.put(turns, { ...markOf(run, start, 'open'), reason: 'the whole cut' });
  let cut = start;
  while (cut.fixings.length > 1 && !run.mustStop()) {
    const half = largerHalves(cut.fixings);
    const found = region.evaluate(half);
    const holds = run.closes(found);
    const verdict = holds ? 'this half is a cut' : 'this half is no cut';
    turns.push(0);
    sketch.put(turns, { ...markOf(run, found, 'open'), label: run.pairs.listed(half), reason: verdict });
    yield { ...attemptStep(region, half, found, 'halving', verdict), tree: sketch.picture(turns) };
    if (!holds) return { cut, refused: found };
    cut = found.cut;
  }
  return { cut };
}

function largerHalves(fixings: Fixings): Fixings {
  const half = bySide(fixings).flatMap((side) => side.slice(0, Math.ceil(side.length / 2)));
  return half.length < fixings.length ? half : fixings.slice(0, 1);
}
