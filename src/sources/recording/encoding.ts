import { viewOf } from './bytes';

/** How one number is stored. */
export interface ValueType {
  kind: 'signed' | 'unsigned' | 'float';
  bytes: number;
  bigEndian?: boolean;
  /** Where the integers use only their low bits, as SDRangel's do. */
  lowBits?: number;
  /** The fourth byte of a 24-bit value need not repeat its sign. */
  topByteUnused?: boolean;
}

/** How one frame is stored: a value for each channel, or two where the channels are complex. */
export interface Encoding extends ValueType {
  channels: number;
  complex: boolean;
}

/** The sample formats that a user can name for a file with no header. */
export const RAW_FORMATS = {
  cu8: { kind: 'unsigned', bytes: 1, channels: 1, complex: true },
  cs8: { kind: 'signed', bytes: 1, channels: 1, complex: true },
  cs16: { kind: 'signed', bytes: 2, channels: 1, complex: true },
  cf32: { kind: 'float', bytes: 4, channels: 1, complex: true },
  s16: { kind: 'signed', bytes: 2, channels: 1, complex: false },
  f32: { kind: 'float', bytes: 4, channels: 1, complex: false },
} as const satisfies Record<string, Encoding>;

export type RawFormat = keyof typeof RAW_FORMATS;

export const valuesPerFrame = ({ channels, complex }: Encoding): number => channels * (complex ? 2 : 1);
export const bytesPerFrame = (encoding: Encoding): number => valuesPerFrame(encoding) * encoding.bytes;
export const integerBits = ({ kind, bytes, lowBits }: ValueType): number | null =>
  kind === 'float' ? null : (lowBits ?? 8 * bytes);

export function describeValues(type: ValueType): string {
  return `${type.lowBits ?? 8 * type.bytes}-bit${type.kind === 'float' ? ' float' : ''}`;
}

/** The values of each frame that are measured: one real channel, or an I and a Q. */
export interface Selection {
  first: number;
  count: 1 | 2;
}

/** Turns whole frames into floats with full scale 1, and returns the part of `into` that they fill. */
export function decode(bytes: Uint8Array, encoding: Encoding, selection: Selection, into: Float32Array): Float32Array {
  const stride = valuesPerFrame(encoding);
  const { first, count } = selection;
  const out = into.subarray(0, (bytes.length / encoding.bytes / stride) * count);
  const values = storedValues(bytes, encoding);
  const [zero, fullScale] = scaleOf(encoding);
  const gain = 1 / fullScale;
  for (let part = 0; part < count; part++) {
    for (let to = part, from = first + part; to < out.length; to += count, from += stride) {
      out[to] = (values[from] - zero) * gain;
    }
  }
  return out;
}

function scaleOf(type: ValueType): [zero: number, fullScale: number] {
  const bits = integerBits(type);
  if (bits === null) return [0, 1];
  const half = 2 ** (bits - 1);
  return type.kind === 'signed' ? [0, half] : [half - 0.5, half - 0.5];
}

const TYPED_ARRAYS: Record<string, new (buffer: ArrayBuffer, offset: number, length: number) => ArrayLike<number>> = {
  signed1: Int8Array,
  signed2: Int16Array,
  signed4: Int32Array,
  unsigned1: Uint8Array,
  unsigned2: Uint16Array,
  unsigned4: Uint32Array,
  float4: Float32Array,
  float8: Float64Array,
};

/** Views the bytes as numbers, swapping them in place if need be. Every host that we run on is little-endian. */
function storedValues(bytes: Uint8Array, type: ValueType): ArrayLike<number> {
  const { kind, bytes: width, bigEndian } = type;
  if (bigEndian) swapBytes(bytes, width);
  const count = bytes.length / width;
  if (width === 3 || type.topByteUnused) return widen24(viewOf(bytes), count, width);
  return new TYPED_ARRAYS[kind + width](bytes.buffer as ArrayBuffer, bytes.byteOffset, count);
}

function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; start < bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

function widen24(view: DataView, count: number, width: number): Int32Array {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = (view.getInt8(width * i + 2) << 16) | view.getUint16(width * i, true);
  return values;
}

export const isSameType = (a: ValueType, b: ValueType): boolean =>
  a.kind === b.kind && a.bytes === b.bytes && !a.bigEndian === !b.bigEndian;
