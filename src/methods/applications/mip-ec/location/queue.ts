// The M/M/c queue. Its load is arrivals over mu, and its times are in units of one service.

/** The mean time before service begins, and its derivative in the load. Apart from the service, it keeps its digits. */
export function queueing(load: number, c: number): { time: number; slope: number } {
  if (load >= c) return { time: Infinity, slope: Infinity };
  const a = Math.max(0, load);
  let [blocking, perLoad] = [1, 0];
  for (let k = 1; k <= c; k++) {
    perLoad = blocking / (k + a * blocking);
    blocking = a * perLoad;
  }
  const rise = c * perLoad - blocking * (1 - blocking);
  const spare = c - a;
  const divisor = spare + a * blocking;
  const allBusy = (c * blocking) / divisor;
  const allBusyRise = (c * (rise * spare + blocking * (1 - blocking))) / divisor ** 2;
  return { time: allBusy / spare, slope: (allBusyRise * spare + allBusy) / spare ** 2 };
}

/** w of equation (8): the mean time in the system. */
export const delay = (load: number, c: number): number => 1 + queueing(load, c).time;

/** The load at which the delay reaches `limit`, rounded up. */
export function loadAt(limit: number, c: number): number {
  let [low, high] = [0, c * (1 - Number.EPSILON)];
  for (let middle = high / 2, left = 60; left > 0; middle = (low + high) / 2, left--) {
    if (delay(middle, c) < limit) low = middle;
    else high = middle;
  }
  return high;
}
