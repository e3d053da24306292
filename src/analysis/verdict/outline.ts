export type Point = readonly [number, number];

const MOST_VERTICES = 100;

/** Whether `point` lies to the right of the line from `a` to `b`, by more than its rounding errors. */
function isOutside(a: Point, b: Point, point: Point, precision: number): boolean {
  const [across, up] = [b[0] - a[0], b[1] - a[1]];
  return up * (point[0] - a[0]) - across * (point[1] - a[1]) > precision * Math.hypot(across, up);
}

/** The vertices, anticlockwise, of the convex polygon whose farthest point in any direction `farthest` gives. */
export function outlineOf(farthest: (direction: Point) => Point, precision: number): Point[] {
  let found = 0;
  function between(a: Point, b: Point): Point[] {
    if (found >= MOST_VERTICES) return [];
    const point = farthest([b[1] - a[1], a[0] - b[0]]);
    if (!isOutside(a, b, point, precision)) return [];
    found++;
    return [...between(a, point), point, ...between(point, b)];
  }
  const distance = ([a, b]: Point[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const wide = [farthest([-1, 0]), farthest([1, 0])];
  const tall = [farthest([0, -1]), farthest([0, 1])];
  const [a, b] = distance(wide) >= distance(tall) ? wide : tall;
  if (distance([a, b]) <= precision) return [a];
  const ring = [a, ...between(a, b), b, ...between(b, a)];
  if (ring.length === 2) return ring;
  // A farthest point can lie inside an edge.
  return ring.filter((point, k) =>
    isOutside(ring[(k || ring.length) - 1], ring[(k + 1) % ring.length], point, precision),
  );
}
