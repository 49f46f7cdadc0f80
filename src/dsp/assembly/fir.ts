// AssemblyScript: the inner loops of the downconverter. ../fir/kernel.ts describes them, and has their plain twins.

/** a · x + b · y, for eight of each, summed in pairs. */
function products(a: v128, x: v128, b: v128, y: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(a, x), i32x4.dot_i16x8_s(b, y));
}

/**
 * The taps span three blocks of input: P + jR, then A, then P − jR, where each of A, P and R is conjugate-symmetric. So
 * a block is read once, and folded about its middle, which leaves six real products for each sample in place of twelve.
 * Sums may wrap around on the way, since the total fits. Two spare outputs are written before `output`.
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
  const lowBytes = i16x8.splat(0xff);
  const iBackwards = i8x16(14, -1, 12, -1, 10, -1, 8, -1, 6, -1, 4, -1, 2, -1, 0, -1);
  const qBackwards = i8x16(15, -1, 13, -1, 11, -1, 9, -1, 7, -1, 5, -1, 3, -1, 1, -1);
  const zero = i32x4(zeroI, zeroQ, 0, 0);
  // What earlier blocks gave to the output that is due now, and to the next.
  // prettier-ignore
  let dueRe = none, dueIm = none, aRe = none, aIm = none;
  let to = output - 16;
  do {
    // prettier-ignore
    let pRe = none, pIm = none, rRe = none, rIm = none, early = input, late = input + step - 16, tap = taps;
    do {
      const earlyI = v128.and(v128.load(early), lowBytes);
      const earlyQ = i16x8.shr_u(v128.load(early), 8);
      const lateI = i8x16.swizzle(v128.load(late), iBackwards);
      const lateQ = i8x16.swizzle(v128.load(late), qBackwards);
      const sumI = i16x8.add(earlyI, lateI);
      const sumQ = i16x8.add(earlyQ, lateQ);
      const differenceI = i16x8.sub(earlyI, lateI);
      const differenceQ = i16x8.sub(lateQ, earlyQ);
      aRe = i32x4.add(aRe, products(v128.load(tap), sumI, v128.load(tap, 16), differenceQ));
      aIm = i32x4.add(aIm, products(v128.load(tap), sumQ, v128.load(tap, 16), differenceI));
      pRe = i32x4.add(pRe, products(v128.load(tap, 32), sumI, v128.load(tap, 48), differenceQ));
      pIm = i32x4.add(pIm, products(v128.load(tap, 32), sumQ, v128.load(tap, 48), differenceI));
      rRe = i32x4.add(rRe, products(v128.load(tap, 64), sumI, v128.load(tap, 80), differenceQ));
      rIm = i32x4.add(rIm, products(v128.load(tap, 64), sumQ, v128.load(tap, 80), differenceI));
      early += 16;
      late -= 16;
      tap += 96;
    } while (tap < taps + tapBytes);
    const re = i32x4.add(dueRe, i32x4.add(pRe, rIm));
    const im = i32x4.add(dueIm, i32x4.sub(pIm, rRe));
    const pairs = i32x4.add(i32x4.shuffle(re, im, 0, 4, 1, 5), i32x4.shuffle(re, im, 2, 6, 3, 7));
    const twice = i32x4.add(pairs, i64x2.shuffle(pairs, pairs, 1, 1));
    v128.store64_lane(to, f32x4.convert_i32x4_s(i32x4.sub(i32x4.shr_s(twice, 1), zero)), 0);
    dueRe = aRe;
    dueIm = aIm;
    aRe = i32x4.sub(pRe, rIm);
    aIm = i32x4.add(pIm, rRe);
    input += step;
    to += 8;
  } while (to < output + count * 8);
}

/** The sum of the two I/Q pairs of `a`, then that of `b`. */
function pairTotals(a: v128, b: v128): v128 {
  return f32x4.add(i64x2.shuffle(a, b, 0, 2), i64x2.shuffle(a, b, 1, 3));
}

/** Four I/Q pairs times their taps, summed to two. */
function fourProducts(at: usize, first: v128, second: v128): v128 {
  return f32x4.add(f32x4.mul(first, v128.load(at)), f32x4.mul(second, v128.load(at, 16)));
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
      const first = v128.load(tap);
      const second = v128.load(tap, 16);
      a = f32x4.add(a, fourProducts(at, first, second));
      b = f32x4.add(b, fourProducts(at + stepBytes, first, second));
      c = f32x4.add(c, fourProducts(at + 2 * stepBytes, first, second));
      d = f32x4.add(d, fourProducts(at + 3 * stepBytes, first, second));
      at += 32;
      tap += 32;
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
