// Arithmetic on interleaved I/Q.

export function powersOf(iq: Float64Array): Float64Array {
  const powers = new Float64Array(iq.length / 2);
  for (let n = 0; n < powers.length; n++) powers[n] = iq[2 * n] ** 2 + iq[2 * n + 1] ** 2;
  return powers;
}

/** Each value turned by its unit phasor, forwards or back. */
export function turned(iq: Float64Array, phasors: Float64Array, sense: 1 | -1): Float64Array {
  const result = new Float64Array(iq.length);
  for (let n = 0; n < iq.length; n += 2) {
    const sin = sense * phasors[n + 1];
    result[n] = iq[n] * phasors[n] - iq[n + 1] * sin;
    result[n + 1] = iq[n + 1] * phasors[n] + iq[n] * sin;
  }
  return result;
}

export function phasorsOf(count: number, cyclesAt: (n: number) => number): Float64Array {
  const phasors = new Float64Array(2 * count);
  for (let n = 0; n < count; n++) {
    const angle = 2 * Math.PI * cyclesAt(n);
    phasors[2 * n] = Math.cos(angle);
    phasors[2 * n + 1] = Math.sin(angle);
  }
  return phasors;
}
