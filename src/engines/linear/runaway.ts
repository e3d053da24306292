import type { MixedIntegerProgram } from '../../model/programs.ts';

/** Passes after which bounds that still move are taken to move for ever. */
const PASSES = 40;

/**
 * Whether tightening the bounds from the rows never settles, as with x >= 3y + 1 and y >= 3x + 1. GLPK's presolver
 * follows such bounds until they overflow and it aborts, or for ever if they are integers.
 */
export function boundsRunAway({ matrix, rowLower, rowUpper, integers, ...box }: MixedIntegerProgram): boolean {
  const { rows, starts, indices, values } = matrix;
  const [lower, upper, whole] = [box.lower.slice(), box.upper.slice(), new Set(integers)];
  let overflow = false;

  /** From sign * row <= limit. Returns whether some bound moved by much, with nothing in its way. */
  function tighten(i: number, sign: number, limit: number): boolean {
    const leastOf = (k: number) => {
      const a = sign * values[k];
      return a === 0 ? 0 : a * (a > 0 ? lower : upper)[indices[k]];
    };
    let [least, endless, moved] = [0, 0, false];
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (leastOf(k) === -Infinity) endless++;
      else least += leastOf(k);
    }
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const [j, a, own] = [indices[k], sign * values[k], leastOf(k)];
      if (a === 0 || endless > (own === -Infinity ? 1 : 0)) continue;
      const [way, near, far] = a > 0 ? [1, upper, lower] : [-1, lower, upper];
      const room = (limit - least + (own === -Infinity ? 0 : own)) / Math.abs(a);
      const bound = Math.max(whole.has(j) ? Math.floor(room + 1e-5) : room, way * far[j]);
      if (!(way * near[j] - bound > (whole.has(j) ? 0.5 : 0.1 * (1 + Math.abs(bound))))) continue;
      near[j] = way * bound;
      moved ||= !Number.isFinite(far[j]);
      overflow ||= Math.abs(bound) > 1e100;
    }
    return moved;
  }

  for (let pass = 0; pass < PASSES && !overflow; pass++) {
    let moved = false;
    for (let i = 0; i < rows; i++) {
      if (rowUpper[i] < Infinity) moved = tighten(i, 1, rowUpper[i]) || moved;
      if (rowLower[i] > -Infinity) moved = tighten(i, -1, -rowLower[i]) || moved;
    }
    // The first passes may move only bounds that have an end.
    if (!moved && pass > 2) return false;
  }
  return true;
}
