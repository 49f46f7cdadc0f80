// AssemblyScript: Stockham's FFT in radix 4, which needs no reordering. A vector holds one complex double.

/** j · z. */
function quarterTurned(z: v128): v128 {
  return f64x2.mul(f64x2.shuffle(z, z, 1, 0), f64x2(-1, 1));
}

function times(z: v128, re: v128, im: v128): v128 {
  return f64x2.add(f64x2.mul(z, re), f64x2.mul(quarterTurned(z), im));
}

/** The twiddles lie at the start of the memory. This appends the first `count` of them, times a phasor. */
export function doubleTwiddles(count: usize, re: f64, im: f64): void {
  for (let at: usize = 0; at < count * 16; at += 16) {
    v128.store(at + count * 16, times(v128.load(at), f64x2.splat(re), f64x2.splat(im)));
  }
}

/** One round: `stride` is the bytes of the transforms that lie interleaved, and `quarter` a quarter of all bytes. */
function radix4(from: usize, to: usize, quarter: usize, stride: usize, twiddleStep: usize): void {
  for (let group: usize = 0; group < quarter; group += stride, to += 3 * stride) {
    const twiddle = group * twiddleStep;
    const re1 = v128.load64_splat(twiddle);
    const im1 = v128.load64_splat(twiddle, 8);
    const re2 = v128.load64_splat(twiddle * 2);
    const im2 = v128.load64_splat(twiddle * 2, 8);
    const re3 = v128.load64_splat(twiddle * 3);
    const im3 = v128.load64_splat(twiddle * 3, 8);
    for (const end = from + stride; from < end; from += 16, to += 16) {
      const a = v128.load(from);
      const b = v128.load(from + quarter);
      const c = v128.load(from + 2 * quarter);
      const d = v128.load(from + 3 * quarter);
      const evenSum = f64x2.add(a, c);
      const evenDifference = f64x2.sub(a, c);
      const oddSum = f64x2.add(b, d);
      const oddDifference = quarterTurned(f64x2.sub(b, d));
      v128.store(to, f64x2.add(evenSum, oddSum));
      v128.store(to + stride, times(f64x2.sub(evenDifference, oddDifference), re1, im1));
      v128.store(to + 2 * stride, times(f64x2.sub(evenSum, oddSum), re2, im2));
      v128.store(to + 3 * stride, times(f64x2.add(evenDifference, oddDifference), re3, im3));
    }
  }
}

/** The last round, where the size is no power of four. */
function radix2(at: usize, half: usize): void {
  for (const end = at + half; at < end; at += 16) {
    const a = v128.load(at);
    const b = v128.load(at + half);
    v128.store(at, f64x2.add(a, b));
    v128.store(at + half, f64x2.sub(a, b));
  }
}

/** Works back and forth between `from` and `to`, and returns the one that holds the result. */
export function fourier(from: usize, to: usize, size: usize, twiddleStep: usize): usize {
  const bytes = size * 16;
  let stride: usize = 16;
  for (; stride * 4 <= bytes; stride *= 4) {
    radix4(from, to, bytes / 4, stride, twiddleStep);
    const filled = to;
    to = from;
    from = filled;
  }
  if (stride < bytes) radix2(from, stride);
  return from;
}

/** Multiplies each of `count` complex values by its real weight. */
export function applyWindow(at: usize, window: usize, count: usize): void {
  for (const end = at + count * 16; at < end; at += 16, window += 8) {
    v128.store(at, f64x2.mul(v128.load(at), v128.load64_splat(window)));
  }
}

/** Replaces an even count of complex values by their scaled powers, which take half the room. */
export function toPowers(at: usize, count: usize, scale: f64): void {
  for (let from = at, end = at + count * 8; at < end; at += 16, from += 32) {
    const a = f64x2.mul(v128.load(from), v128.load(from));
    const b = f64x2.mul(v128.load(from, 16), v128.load(from, 16));
    v128.store(at, f64x2.mul(f64x2.add(f64x2.shuffle(a, b, 0, 2), f64x2.shuffle(a, b, 1, 3)), f64x2.splat(scale)));
  }
}
