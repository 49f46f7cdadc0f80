// Linrad's .raw: i32 −1, f64 time, f64 centre in MHz; i32 direction, mode, RF channels, A/D channels and rate; one byte.
import { InputError } from '../../../common/errors';
import { type ByteReader, viewOf } from '../bytes';
import { type Contents, samplesFrom } from '../contents';

const HEADER_BYTES = 41;
const MODE_WIDE_SAMPLES = 1;

type Field = 'mark' | 'centerMhz' | 'direction' | 'mode' | 'rfChannels' | 'adChannels' | 'rateHz';

function headerOf(start: Uint8Array): Record<Field, number> {
  const view = viewOf(start);
  const [mark, direction, mode, rfChannels, adChannels, rateHz] = [0, 20, 24, 28, 32, 36].map((offset) =>
    view.getInt32(offset, true),
  );
  return { mark, centerMhz: view.getFloat64(12, true), direction, mode, rfChannels, adChannels, rateHz };
}

export function isLinrad(start: Uint8Array): boolean {
  if (start.length < HEADER_BYTES) return false;
  const { mark, centerMhz, direction, rfChannels, adChannels, rateHz } = headerOf(start);
  const channelsFit = [1, 2].includes(rfChannels) && [1, 2].includes(adChannels / rfChannels);
  const tuned = centerMhz === 0 || (centerMhz > 1e-6 && centerMhz < 1e6);
  return mark === -1 && Math.abs(direction) <= 1 && channelsFit && tuned && rateHz >= 100;
}

export async function readLinrad(reader: ByteReader): Promise<Contents> {
  const { file } = reader;
  const { centerMhz, direction, mode, rfChannels, adChannels, rateHz } = headerOf(await reader.peek(0, HEADER_BYTES));
  if (mode & MODE_WIDE_SAMPLES) {
    throw new InputError(`${file.name} is a Linrad file of more than 16 bits.`, 'Record it with 16 bits, or as WAV.');
  }
  const origin = 'the Linrad header';
  return {
    container: 'Linrad',
    file,
    extents: samplesFrom(HEADER_BYTES),
    encoding: { kind: 'signed', bytes: 2, channels: rfChannels, complex: adChannels > rfChannels },
    meantAs: 'audio',
    mirrored: direction < 0,
    sampleRate: { hz: rateHz, origin },
    center: centerMhz > 0 ? { hz: Math.round(centerMhz * 1e9) / 1e3, origin } : undefined,
    notes: [],
  };
}
