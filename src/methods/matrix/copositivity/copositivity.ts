import type { Problem } from '../../../model/problem.ts';
import { barycentre } from '../../../model/questions/simplex.ts';
import type { Context, Steps } from '../../method.ts';
import { recognised } from '../shared/recognised.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import { testByMips, testByTree } from './complete-tests.ts';
import { Ladder } from './ladder.ts';
import { testByKktPaths, testByRays, testByShift } from './lemke-tests.ts';
import type { CopositivityOptions } from './method.ts';
import { searchForWitness, testByLps, testFaces, testSemidefinite, testSigns } from './quick-tests.ts';

type Test = (ladder: Ladder, context: Context) => Steps<void>;

function testsFor({ procedure, shortcuts, shift, nodes }: CopositivityOptions): Test[] {
  const byMips: Test = (ladder, context) => testByMips(ladder, nodes, context);
  const shortcutsIf = (when: string): Test[] => (shortcuts === when ? [testSemidefinite, searchForWitness] : []);
  const byShift: Test[] = shift > 0 ? [(ladder, context) => testByShift(ladder, shift, context)] : [];
  const ladders: Record<typeof procedure, Test[]> = {
    signs: [testSigns, testByLps],
    rays: [testByRays],
    enumerative: [(ladder, context) => testByTree(ladder, nodes, context)],
    lemke: [testByKktPaths],
    mip: [byMips],
    hybrid: [
      testSigns,
      ...shortcutsIf('first'),
      testByLps,
      testByRays,
      testByKktPaths,
      ...byShift,
      ...shortcutsIf('late'),
      ...(shortcuts === 'first' ? [testFaces] : []),
      byMips,
    ],
  };
  return ladders[procedure];
}

export function* runCopositivity({ question }: Problem, options: CopositivityOptions, context: Context): Steps {
  const { M } = recognised(question?.class === 'copositivity' && question);
  const ladder = new Ladder(M);
  for (const test of testsFor(options)) {
    if (context.clock.expired() || (ladder.isDecided && !options.everyStep)) break;
    const own = options.everyStep ? new Ladder(M) : ladder;
    yield* test(own, context);
    ladder.learnFrom(own);
  }

  // Descent gives a settled answer a better point to show. It is no test, so it is not let settle one.
  const lowest = ladder.isDecided
    ? ladder.offer(descendOnSimplex(M, ladder.best?.x ?? barycentre(M.length)))
    : undefined;
  if (lowest)
    yield {
      kind: 'iterate',
      phase: 'polish',
      say: "Descent ends at a KKT point with x'Mx = {value}.",
      values: { value: lowest.value },
      x: lowest.x,
    };
  const x = lowest && (lowest.sign < 0 || !ladder.refuted) ? lowest.x : ladder.best?.x;
  const copositive = ladder.refuted ? undefined : ladder.proved && (ladder.touches ? 'weakly' : ladder.proved);
  return { stop: ladder.isDecided ? 'converged' : context.clock.expired() ? 'time-limit' : 'stalled', x, copositive };
}
