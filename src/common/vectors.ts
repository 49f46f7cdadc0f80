// The engine compiles each long loop apart, which in a short run costs more than running it. So these are shared.

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += values[n];
  return total;
}

/** Over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let n = 0; n < a.length; n++) total += a[n] * b[n];
  return total;
}

/** Σ weight · (value − centre)² */
export function squaresAbout(values: Float64Array, weights: Float64Array, center: number): number {
  let total = 0;
  for (let n = 0; n < values.length; n++) total += weights[n] * (values[n] - center) * (values[n] - center);
  return total;
}

/** a + factor · b */
export function added(a: Float64Array, b: Float64Array, factor: number): Float64Array {
  const total = new Float64Array(a.length);
  for (let n = 0; n < a.length; n++) total[n] = a[n] + factor * b[n];
  return total;
}

/** In place. */
export function scale(values: Float64Array, factor: number): Float64Array {
  for (let n = 0; n < values.length; n++) values[n] *= factor;
  return values;
}

/** In place. */
export function shift(values: Float64Array, by: number): Float64Array {
  for (let n = 0; n < values.length; n++) values[n] += by;
  return values;
}

/** Interleaved I/Q with a gain for each sample. */
export function weighted(iq: Float64Array, gains: ArrayLike<number>): Float64Array {
  const result = new Float64Array(iq.length);
  for (let n = 0; n < iq.length; n++) result[n] = iq[n] * gains[n >> 1];
  return result;
}

/** A ring of values from `start` on, once round. */
export function unrolled<Values extends Float32Array | Float64Array>(
  ring: Values,
  start: number,
  into: Values,
): Values {
  into.set(ring.subarray(start));
  into.set(ring.subarray(0, start), ring.length - start);
  return into;
}
