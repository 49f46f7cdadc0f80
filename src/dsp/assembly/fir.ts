// AssemblyScript: the inner loops of the downconverter. ../fir/kernel.ts describes them, and has their plain twins.

/** The sums of the lanes of four vectors, as one vector. */
function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = i32x4.add(i32x4.shuffle(a, b, 0, 4, 1, 5), i32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = i32x4.add(i32x4.shuffle(c, d, 0, 4, 1, 5), i32x4.shuffle(c, d, 2, 6, 3, 7));
  return i32x4.add(i64x2.shuffle(ab, cd, 0, 2), i64x2.shuffle(ab, cd, 1, 3));
}

/**
 * A complex product takes three real ones (Gauss). Sums may wrap around on the way, since the total fits. Each load of
 * taps serves two outputs, as more would not fit the registers, so one spare output may be written.
 */
export function filterBytes(
  input: usize,
  taps: usize,
  tapBytes: usize,
  step: usize,
  output: usize,
  count: usize,
  zeroI: i32,
  zeroQ: i32,
): void {
  const none = i32x4.splat(0);
  const zero = i32x4(zeroI, zeroQ, zeroI, zeroQ);
  const lowBytes = i16x8.splat(0xff);
  for (const end = output + count * 8; output < end; output += 16, input += 2 * step) {
    // prettier-ignore
    let s0 = none, q0 = none, i0 = none, s1 = none, q1 = none, i1 = none, at = input, tap = taps;
    do {
      const forSum = v128.load(tap);
      const forQ = v128.load(tap, 16);
      const forI = v128.load(tap, 32);
      let pairs = v128.load(at);
      let i = v128.and(pairs, lowBytes);
      let q = i16x8.shr_u(pairs, 8);
      s0 = i32x4.add(s0, i32x4.dot_i16x8_s(i16x8.add(i, q), forSum));
      q0 = i32x4.add(q0, i32x4.dot_i16x8_s(q, forQ));
      i0 = i32x4.add(i0, i32x4.dot_i16x8_s(i, forI));
      pairs = v128.load(at + step);
      i = v128.and(pairs, lowBytes);
      q = i16x8.shr_u(pairs, 8);
      s1 = i32x4.add(s1, i32x4.dot_i16x8_s(i16x8.add(i, q), forSum));
      q1 = i32x4.add(q1, i32x4.dot_i16x8_s(q, forQ));
      i1 = i32x4.add(i1, i32x4.dot_i16x8_s(i, forI));
      at += 16;
      tap += 48;
    } while (tap < taps + tapBytes);
    const sums = totals(i32x4.sub(s0, q0), i32x4.add(s0, i0), i32x4.sub(s1, q1), i32x4.add(s1, i1));
    v128.store(output, f32x4.convert_i32x4_s(i32x4.sub(sums, zero)));
  }
}

/** The sum of the two I/Q pairs of `a`, then that of `b`. */
function pairTotals(a: v128, b: v128): v128 {
  return f32x4.add(i64x2.shuffle(a, b, 0, 2), i64x2.shuffle(a, b, 1, 3));
}

/** Each load of taps serves four outputs, so up to three spare ones are written. */
export function filterFloats(
  input: usize,
  taps: usize,
  tapBytes: usize,
  step: usize,
  output: usize,
  count: usize,
): void {
  const stepBytes = step * 4;
  const none = f32x4.splat(0);
  for (const end = output + count * 8; output < end; output += 32, input += 4 * stepBytes) {
    // prettier-ignore
    let a = none, b = none, c = none, d = none, at = input, tap = taps;
    do {
      const weights = v128.load(tap);
      a = f32x4.add(a, f32x4.mul(weights, v128.load(at)));
      b = f32x4.add(b, f32x4.mul(weights, v128.load(at + stepBytes)));
      c = f32x4.add(c, f32x4.mul(weights, v128.load(at + 2 * stepBytes)));
      d = f32x4.add(d, f32x4.mul(weights, v128.load(at + 3 * stepBytes)));
      at += 16;
      tap += 16;
    } while (tap < taps + tapBytes);
    v128.store(output, pairTotals(a, b));
    v128.store(output, pairTotals(c, d), 16);
  }
}

/** Two I/Q pairs times phasors that are laid out as (re, re) and (−im, im). */
function turned(iq: v128, re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(iq, re), f32x4.mul(f32x4.shuffle(iq, iq, 1, 0, 3, 2), im));
}

const RUN: usize = 32;

/**
 * The oscillator steps in double precision from one run of samples to the next, and a table at `scratch` holds the
 * phases within a run. The last run is turned whole, even where that is past `count`.
 */
export function mix(at: usize, count: usize, scratch: usize, re: f64, im: f64, stepRe: f64, stepIm: f64): void {
  // prettier-ignore
  let runRe = 1.0, runIm = 0.0;
  for (let to = scratch; to < scratch + RUN * 8; to += 8) {
    store<f32>(to, <f32>runRe);
    store<f32>(to, <f32>runRe, 4);
    store<f32>(to, <f32>-runIm, RUN * 8);
    store<f32>(to, <f32>runIm, RUN * 8 + 4);
    const nextRe = runRe * stepRe - runIm * stepIm;
    runIm = runRe * stepIm + runIm * stepRe;
    runRe = nextRe;
  }
  for (const end = at + count * 8; at < end;) {
    const startRe = f32x4.splat(<f32>re);
    const startIm = f32x4.mul(f32x4.splat(<f32>im), f32x4(-1, 1, -1, 1));
    for (let phase = scratch; phase < scratch + RUN * 8; phase += 16, at += 16) {
      v128.store(at, turned(turned(v128.load(at), v128.load(phase), v128.load(phase, RUN * 8)), startRe, startIm));
    }
    const nextRe = re * runRe - im * runIm;
    im = re * runIm + im * runRe;
    re = nextRe;
  }
}
