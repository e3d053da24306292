import type { Work } from '../../../numerics/clock.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { Point, System } from './system.ts';

const STEPS = 30;
const EXACT = 1e-12;

/**
 * |F| < 1e-6 leaves both sides of a pair at up to 1e-3. This holds the smaller side at 0 and restores H = 0 by short
 * Newton steps in the rest, holding every variable that reaches its bound. It returns the best point on the way.
 */
export function* ontoPiece(system: System, { z: given }: Point): Work<Vector> {
  const { lower, pairs, equations, functions } = system.form;
  let z: Vector = given.slice();
  for (const [x, w] of pairs) {
    const smaller = z[x] - lower[x] <= z[w] - lower[w] ? x : w;
    z[smaller] = lower[smaller];
  }
  let best = { z, violation: Infinity };
  for (let k = 0; k < STEPS && best.violation > EXACT; k++) {
    const wanted = functions.values(z).map((value, i) => (i < equations ? -value : 0));
    const violation = normInf(wanted);
    if (violation < best.violation) best = { z, violation };
    const jacobian = functions.jacobian(z);
    const values = jacobian.values.map((value, at) =>
      at < jacobian.starts[equations] && z[jacobian.indices[at]] > lower[jacobian.indices[at]] ? value : 0,
    );
    z = system.projected(z, 1, system.damped({ ...jacobian, values }, wanted, 1e-10));
    yield;
  }
  return best.z;
}
