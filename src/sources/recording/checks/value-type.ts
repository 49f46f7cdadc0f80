// Whether stored bytes are the kind of number that a name, a flag or a header says.
import { added, dot, shift, sum } from '../../../common/vectors';
import { isSameType, type ValueType } from '../encoding';

/** Of each stretch. */
const LOOKED_AT_BYTES = 1024;
/** Fewer bytes than this show nothing. */
const MIN_BYTES = 1024;

const BYTE_TYPES: ValueType[] = [
  { kind: 'unsigned', bytes: 1 },
  { kind: 'signed', bytes: 1 },
];
const WORD_TYPES: ValueType[] = [
  { kind: 'signed', bytes: 2 },
  { kind: 'unsigned', bytes: 2 },
  { kind: 'signed', bytes: 2, bigEndian: true },
];
/** A rival must describe the bytes in this many bits fewer, for each byte. */
const [OTHER_WIDTH_MARGIN_BITS, SAME_WIDTH_MARGIN_BITS] = [0.4, 1];
/** Bytes that take more bits than this are as good as random. */
const RANDOM_BITS = 7.5;
const FLOAT: ValueType = { kind: 'float', bytes: 4 };

/** What the bytes are, if they are plainly not of this type. */
export function rivalType(stretches: Uint8Array[], claimed: ValueType): ValueType | 'other' | null {
  const parts = stretches.map((stretch) => stretch.subarray(0, LOOKED_AT_BYTES));
  if (parts.reduce((total, { length }) => total + length, 0) < MIN_BYTES) return null;
  if (claimed.bytes === 3 || claimed.bytes === 8) return null;
  const floats = floatEvidence(parts, claimed.kind === 'float' && claimed.bigEndian === true);
  if (claimed.kind === 'float') return floats.refuted ? 'other' : null;
  if (claimed.bytes === 4) return floats.fit && floats.swing ? FLOAT : null;

  if (isPattern(parts)) return null;
  const { step, clipped } = codesOf(parts, claimed);
  const own = costOf(parts, claimed, step);
  // A tone at a quarter of the rate can mimic the exponents of floats, but not the noise of their other bits.
  if (floats.fit && own.bits > RANDOM_BITS) return FLOAT;

  const byteCosts = BYTE_TYPES.map((type) => (step === 1 && isSameType(type, claimed) ? own : costOf(parts, type, 1)));
  const [evenBits, oddBits] = byteCosts[byteCosts[0].bits < byteCosts[1].bits ? 0 : 1].channelBits;
  // An I and a Q are alike, and a low byte and a high byte are not.
  const apartBits = Math.abs(evenBits - oddBits);
  const mayBeWords = claimed.bytes === 2 || apartBits > 1.5;
  function beatsOwn({ type, bits }: Cost): boolean {
    // With the other sign, the two rails would pass for a quiet signal. The meter flags clipping in any case.
    if (type.bytes === claimed.bytes) return !clipped && bits < own.bits - SAME_WIDTH_MARGIN_BITS;
    if (bits > own.bits - OTHER_WIDTH_MARGIN_BITS) return false;
    return type.bytes === 2 ? !codesOf(parts, type).loud : !clipped && apartBits < 0.3 && evenBits > 1.5;
  }
  const costs = [...byteCosts, ...(mayBeWords ? WORD_TYPES.map((type) => costOf(parts, type, 1)) : [])];
  return costs.filter(beatsOwn).sort((a, b) => a.bits - b.bits)[0]?.type ?? null;
}

const MIN_WORDS = 16;

/** A made-up tone with no noise repeats a few words, and is as predictable in one reading as in another. */
function isPattern(parts: Uint8Array[]): boolean {
  const words = new Set<number>();
  for (const part of parts) {
    for (const word of new Int32Array(part.buffer, part.byteOffset, part.length / 4)) {
      if (words.add(word).size >= MIN_WORDS) return false;
    }
  }
  return true;
}

/** Samples as floats lie within these powers of two, whatever their scale. */
const [LOWEST_EXPONENT, HIGHEST_EXPONENT] = [127 - 90, 127 + 32];
const [USUAL_NAN, INFINITY] = [0x7fc00000, 0x7f800000];

/** Integers taken for floats spread over every exponent, or crowd at the two ends. */
function floatEvidence(parts: Uint8Array[], bigEndian: boolean): Record<'refuted' | 'fit' | 'swing', boolean> {
  let [counted, odd, negative] = [0, 0, 0];
  const exponents = new Set<number>();
  for (const part of parts) {
    const view = new DataView(part.buffer, part.byteOffset, part.length);
    for (let at = 0; at + 4 <= part.length; at += 4) {
      const word = view.getInt32(at, !bigEndian);
      const size = word & 0x7fffffff;
      if (size === 0 || size === USUAL_NAN || size === INFINITY) continue;
      const exponent = size >> 23;
      counted++;
      if (word < 0) negative++;
      if (exponent < LOWEST_EXPONENT || exponent > HIGHEST_EXPONENT) odd++;
      exponents.add(exponent);
    }
  }
  return {
    refuted: counted >= 100 && odd > 0.2 * counted,
    fit: counted >= 100 && odd < 0.02 * counted,
    // Integers that stand still, or step between two levels, can stay within the range too.
    swing: Math.min(negative, counted - negative) > 0.05 * counted && exponents.size >= 5,
  };
}

/** From 0 at the lower rail. */
function integersOf(part: Uint8Array, { kind, bytes, bigEndian }: ValueType): Uint16Array {
  const stored = bytes === 1 ? new Uint16Array(part) : wordsOf(part, !bigEndian);
  return kind === 'signed' ? stored.map((value) => value ^ (0x80 << (8 * (bytes - 1)))) : stored;
}

function wordsOf(part: Uint8Array, littleEndian: boolean): Uint16Array {
  const view = new DataView(part.buffer, part.byteOffset, part.length);
  return new Uint16Array(part.length / 2).map((_, n) => view.getUint16(2 * n, littleEndian));
}

/** The least step between codes, which is large where a narrow converter's were scaled up; and whether they clip. */
function codesOf(parts: Uint8Array[], type: ValueType): { step: number; loud: boolean; clipped: boolean } {
  const { bytes } = type;
  const codes = new Uint16Array(parts.reduce((total, { length }) => total + length / bytes, 0));
  parts.reduce((at, part) => (codes.set(integersOf(part, type), at), at + part.length / bytes), 0);
  codes.sort();
  const top = 2 ** (8 * bytes) - 1;
  let [step, atRails, nearRails, inMiddle] = [top, 0, 0, 0];
  for (let n = 0; n < codes.length; n++) {
    if (n > 0 && codes[n] > codes[n - 1]) step = Math.min(step, codes[n] - codes[n - 1]);
    const size = Math.abs((2 * codes[n]) / top - 1);
    if (codes[n] === 0 || codes[n] === top) atRails++;
    else if (size > 0.75) nearRails++;
    else if (size < 0.5) inMiddle++;
  }
  // Clipping spreads what is not on the rails evenly between them. The wrong sign leaves a hole in the middle.
  const hollow = nearRails > 0.1 * codes.length && inMiddle < 0.1 * nearRails;
  return { step, loud: atRails + nearRails > 0.25 * codes.length, clipped: atRails > 0.03 * codes.length && !hollow };
}

interface Cost {
  type: ValueType;
  bits: number;
  /** Of the even values and of the odd ones. */
  channelBits: number[];
}

const BLOCK_VALUES = 32;
/** A Gaussian takes as many bits as an even spread over this many times its standard deviation. */
const GAUSSIAN_WIDTH = Math.sqrt(2 * Math.PI * Math.E);

/**
 * What a lossless coder would spend on each byte. Read rightly, a signal is small or predictable; read wrongly, it
 * jumps over the whole range. Each short block has its own scale, so that a crash of static costs little.
 */
function costOf(parts: Uint8Array[], type: ValueType, step: number): Cost {
  const integers = parts.map((part) => integersOf(part, type));
  const channelBits = [0, 1].map((channel) => {
    const powers = integers.flatMap((values) => blockPowers(predictionErrors(everyOther(values, channel))));
    const bits = powers.map((power) => Math.log2(Math.max(1, (GAUSSIAN_WIDTH * Math.sqrt(power)) / step)));
    return sum(bits) / bits.length / type.bytes;
  });
  // A channel that is wholly random is the low byte of wider values, however well the other one does.
  const worse = Math.max(...channelBits);
  return { type, channelBits, bits: worse > RANDOM_BITS ? worse : (channelBits[0] + channelBits[1]) / 2 };
}

function everyOther(values: Uint16Array, first: number): Float64Array {
  const channel = new Float64Array(values.length >> 1);
  for (let n = 0; n < channel.length; n++) channel[n] = values[2 * n + first];
  return channel;
}

function blockPowers(values: Float64Array): number[] {
  return Array.from({ length: values.length / BLOCK_VALUES }, (_, n) => {
    const block = values.subarray(n * BLOCK_VALUES, (n + 1) * BLOCK_VALUES);
    return dot(block, block) / BLOCK_VALUES;
  });
}

/** Fits each value to the two before it, and a constant: exact for one tone on an offset. */
function predictionErrors(values: Float64Array): Float64Array {
  const count = Math.max(0, values.length - 2);
  const [x, a, b] = [2, 1, 0].map((start) => {
    const part = values.slice(start, start + count);
    return shift(part, -sum(part) / count);
  });
  // The 1 keeps a constant channel solvable.
  const [aa, bb, ab, xa, xb] = [dot(a, a) + 1, dot(b, b) + 1, dot(a, b), dot(x, a), dot(x, b)];
  const determinant = aa * bb - ab * ab;
  return added(added(x, a, (xb * ab - xa * bb) / determinant), b, (xa * ab - xb * aa) / determinant);
}
