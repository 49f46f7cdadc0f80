// Holds what a header, a name or a flag says of the samples against the samples themselves.
import { type Contents, MissingFactsError } from '../contents';
import {
  describeValues,
  type Encoding,
  isSameType,
  RAW_FORMATS,
  type RawFormat,
  type ValueType,
  valuesPerFrame,
} from '../encoding';
import { isRefuted, voteOnPairs } from './lines';
import { valuesOf } from './probe';
import { rivalType } from './value-type';

export interface CheckedEncoding {
  encoding: Encoding;
  note?: string;
  /** The samples may be of another format, which the note names. */
  doubted?: boolean;
}

/** Chooses between the file's own word and the user's, and refuses what the samples plainly are not. */
export function checkEncoding(contents: Contents, stretches: Uint8Array[], format?: RawFormat): CheckedEncoding {
  const { file, container, compressed } = contents;
  const given = format && RAW_FORMATS[format];
  const stated = contents.encoding;
  if (given && container !== 'Raw' && !isSameLayout(given, stated)) {
    if (compressed || !(rivalType(stretches, stated) ?? rivalPairing(stretches, stated))) {
      const { encoding, doubted, note = '' } = checkEncoding(contents, stretches);
      const ignored = `The format ${format} is not used: the file gives its own, and its samples agree.`;
      return { encoding, doubted, note: `${ignored} ${note}`.trim() };
    }
  }
  const encoding = given ?? stated;
  if (compressed) return { encoding };

  const type = rivalType(stretches, encoding);
  if (type) {
    const rival = type === 'other' ? 'integers, or floats of another kind' : nameOfType(type) + formatsOf(type);
    const problem = `The samples of ${file.name} look like ${rival}, not ${nameOfType(encoding)}.`;
    throw new MissingFactsError(file.name, ['format'], problem);
  }
  // A header knows its channels; a name or a flag may not.
  const pairing = given || container === 'Raw' ? rivalPairing(stretches, encoding) : null;
  if (pairing) {
    const problem = `The samples of ${file.name} look like ${pairing}.`;
    if (!given) throw new MissingFactsError(file.name, ['format'], problem);
    return { encoding, note: problem, doubted: true };
  }
  return !given && contents.wordMayHold24Bits ? place24Bits(contents, stretches) : { encoding };
}

const isSameLayout = (a: Encoding, b: Encoding): boolean => isSameType(a, b) && valuesPerFrame(a) === valuesPerFrame(b);

const nameOfType = (type: ValueType): string =>
  type.kind === 'float'
    ? `${describeValues(type)}s`
    : `${type.bigEndian ? 'big-endian ' : ''}${type.kind} ${describeValues(type)} integers`;

function formatsOf(type: ValueType): string {
  const names = Object.entries(RAW_FORMATS).flatMap(([name, format]) => (isSameType(format, type) ? name : []));
  return names.length > 0 ? ` (${names.join(' or ')})` : '';
}

/** Says so if real samples are plainly I/Q, or the reverse. No program writes bare real bytes. */
function rivalPairing(stretches: Uint8Array[], encoding: Encoding): string | null {
  if (encoding.bytes === 1 || encoding.channels > 1) return null;
  const asPairs = { ...encoding, complex: true };
  const pairs = stretches.map((stretch) => valuesOf(stretch, asPairs, { first: 0, count: 2 }));
  const { asIq, asReal } = voteOnPairs(pairs);
  const [own, rival] = encoding.complex ? [asIq, asReal] : [asReal, asIq];
  if (!isRefuted(own) || rival.alone <= rival.twinned) return null;
  const [real, complex] = encoding.kind === 'float' ? ['f32', 'cf32'] : ['s16', 'cs16'];
  return encoding.complex ? `real samples (${real}), not I/Q` : `I/Q (${complex}), not real samples`;
}

/** WAV puts 24 bits at the high end of four bytes, but arecord's S24_LE puts them at the low end. */
function place24Bits({ encoding, wordMayHold24Bits }: Contents, stretches: Uint8Array[]): CheckedEncoding {
  let [lowByteUsed, extended, topByteUsed, nearZero, nearTop] = [false, true, false, false, false];
  for (const stretch of stretches) {
    for (const word of new Int32Array(stretch.buffer, stretch.byteOffset, stretch.length / 4)) {
      lowByteUsed ||= (word & 0xff) !== 0;
      extended &&= word === (word << 8) >> 8;
      topByteUsed ||= word >> 24 !== 0;
      nearZero ||= word >> 22 === 0;
      nearTop ||= word >> 22 === 3;
      if (topByteUsed && !extended) return { encoding };
    }
  }
  if (!lowByteUsed) return { encoding };
  // Some cards leave the top byte 0, so that negative values stand just below 2²⁴.
  const wraps = !topByteUsed && nearZero && nearTop;
  if (wraps || wordMayHold24Bits === 'stated') return { encoding: { ...encoding, lowBits: 24, topByteUnused: true } };
  if (!extended) return { encoding };
  const note =
    'The header says 32 bits, but the samples fit in 24. If arecord wrote them as S24_LE, ' +
    'every level is 48.2 dB higher than shown: record as S24_3LE or S32_LE.';
  return { encoding, note, doubted: true };
}
