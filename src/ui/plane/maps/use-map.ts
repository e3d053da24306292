import { useEffect, useState } from 'react';
import type { Point } from '../../../analysis/plane/geometry.ts';
import { Refinement, type Lattice } from '../../../analysis/plane/refinement.ts';
import { faultOf, type Fault } from '../../../model/errors.ts';
import { POOL_SIZE } from '../../workers/pool.ts';

export interface MapPlan {
  readonly line?: boolean;
  /** Cells along a side of the finest lattice: 8 times a power of two. */
  readonly finest: number;
  /** The labels at places in the unit square. */
  sample(places: readonly Point[], signal: AbortSignal): Promise<number[]>;
}

export interface MapSoFar<Plan> {
  readonly plan: Plan;
  readonly lattice?: Lattice;
  readonly samples: number;
  readonly done: boolean;
  readonly fault?: Fault;
}

const COARSEST = 8;
const BATCH = 12;
/** No finer lattice is begun after this many samples. */
const ENOUGH = 3000;
/** In milliseconds: the wait for a plan to stop changing, and the time between two pictures. */
const PAUSE = { settle: 120, show: 100 };

/** Samples a map on the pool, coarse first. It begins again whenever the memoised plan is another. */
export function useMap<Plan extends MapPlan>(plan: Plan | undefined): MapSoFar<Plan> | undefined {
  const [map, show] = useState<MapSoFar<Plan>>();
  useEffect(() => {
    if (!plan) return;
    const controller = new AbortController();
    const report = (soFar: Omit<MapSoFar<Plan>, 'plan'>) => controller.signal.aborted || show({ plan, ...soFar });
    const timer = setTimeout(() => {
      survey(plan, controller.signal, report).catch((error: unknown) => {
        report({ samples: 0, done: true, fault: faultOf(error) });
        controller.abort();
      });
    }, PAUSE.settle);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [plan]);
  return plan && map;
}

async function survey(plan: MapPlan, signal: AbortSignal, report: (soFar: Omit<MapSoFar<never>, 'plan'>) => void) {
  const map = new Refinement(COARSEST, plan.line ? 1 : undefined);
  let [samples, shown] = [0, performance.now()];
  for (;;) {
    const open = map.open();
    const lane = async () => {
      for (let batch = open.splice(0, BATCH); batch.length > 0; batch = open.splice(0, BATCH)) {
        const labels = await plan.sample(
          batch.map(({ at }) => at),
          signal,
        );
        batch.forEach(({ node }, k) => map.set(node, labels[k]));
        samples += batch.length;
        if (performance.now() - shown < PAUSE.show) continue;
        shown = performance.now();
        report({ lattice: map.snapshot(), samples, done: false });
      }
    };
    await Promise.all(Array.from({ length: POOL_SIZE }, lane));
    if (map.cells >= plan.finest || samples >= ENOUGH) return report({ lattice: map.snapshot(), samples, done: true });
    map.refine();
  }
}
