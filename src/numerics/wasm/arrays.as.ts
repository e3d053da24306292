// Unchecked arrays that are nothing but an address, and the SIMD loops over them.

@unmanaged
export class Reals {
  @inline @operator('[]') get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((i as usize) << 3));
  }
  @inline @operator('[]=') set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + ((i as usize) << 3), value);
  }
  @inline address(i: i32): usize {
    return changetype<usize>(this) + ((i as usize) << 3);
  }
  /** The array that begins at entry i. */
  @inline from(i: i32): Reals {
    return changetype<Reals>(this.address(i));
  }
  @inline pair(i: i32): v128 {
    return v128.load(this.address(i));
  }
  @inline setPair(i: i32, pair: v128): void {
    v128.store(this.address(i), pair);
  }
  /** Entry i in both lanes. */
  @inline twice(i: i32): v128 {
    return v128.load64_splat(this.address(i));
  }
}

@unmanaged
export class Integers {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((i as usize) << 2));
  }
  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((i as usize) << 2), value);
  }
  @inline from(i: i32): Integers {
    return changetype<Integers>(changetype<usize>(this) + ((i as usize) << 2));
  }
}

/** y -= factor * x, over the entries start .. end - 1. */
export function subtractScaled(y: Reals, factor: f64, x: Reals, start: i32, end: i32): void {
  const factors = f64x2.splat(factor);
  let i = start;
  for (; i + 1 < end; i += 2) y.setPair(i, f64x2.sub(y.pair(i), f64x2.mul(factors, x.pair(i))));
  if (i < end) y[i] -= factor * x[i];
}

/** y = factor * x, over the entries start .. end - 1. */
export function copyScaled(y: Reals, factor: f64, x: Reals, start: i32, end: i32): void {
  const factors = f64x2.splat(factor);
  let i = start;
  for (; i + 1 < end; i += 2) y.setPair(i, f64x2.mul(factors, x.pair(i)));
  if (i < end) y[i] = factor * x[i];
}

export function clear(x: Reals, start: i32, end: i32): void {
  let i = start;
  for (; i + 1 < end; i += 2) x.setPair(i, f64x2.splat(0));
  if (i < end) x[i] = 0;
}

export function dot(x: Reals, y: Reals, start: i32, end: i32): f64 {
  let totals = f64x2.splat(0);
  let i = start;
  for (; i + 1 < end; i += 2) totals = f64x2.add(totals, f64x2.mul(x.pair(i), y.pair(i)));
  return f64x2.extract_lane(totals, 0) + f64x2.extract_lane(totals, 1) + (i < end ? x[i] * y[i] : 0);
}

/** The largest magnitude. NaN is passed over. */
export function largest(x: Reals, start: i32, end: i32): f64 {
  let best = f64x2.splat(0);
  let i = start;
  for (; i + 1 < end; i += 2) best = f64x2.pmax(best, f64x2.abs(x.pair(i)));
  if (i < end) best = f64x2.pmax(best, f64x2.abs(x.twice(i)));
  return max(f64x2.extract_lane(best, 0), f64x2.extract_lane(best, 1));
}
