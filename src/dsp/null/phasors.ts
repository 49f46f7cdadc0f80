// Arithmetic on interleaved I/Q.
import { fourier, powerOfTwoAtLeast } from '../fourier';

export function powersOf(iq: Float64Array): Float64Array {
  const powers = new Float64Array(iq.length / 2);
  for (let n = 0; n < powers.length; n++) powers[n] = iq[2 * n] ** 2 + iq[2 * n + 1] ** 2;
  return powers;
}

/** a + sign · b */
export function added(a: Float64Array, b: Float64Array, sign: 1 | -1): Float64Array {
  const total = new Float64Array(a.length);
  for (let n = 0; n < a.length; n++) total[n] = a[n] + sign * b[n];
  return total;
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

export function scaled(iq: Float64Array, gains: ArrayLike<number>): Float64Array {
  const result = new Float64Array(iq.length);
  for (let n = 0; n < iq.length; n++) result[n] = iq[n] * gains[n >> 1];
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

export const hann = (length: number): Float64Array =>
  new Float64Array(length).map((_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);

/** The power in each bin, with the values padded to at least `padding` times their length. Bin 0 comes first. */
export function periodogram(iq: Float64Array, padding: number): Float64Array {
  const padded = new Float64Array(2 * powerOfTwoAtLeast((padding * iq.length) / 2));
  padded.set(iq);
  return powersOf(fourier(padded));
}
