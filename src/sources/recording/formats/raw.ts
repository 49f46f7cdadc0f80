import type { ByteReader } from '../bytes';
import {
  type Contents,
  MissingFactsError,
  type RecordingField,
  type RecordingOverrides,
  samplesFrom,
} from '../contents';
import { RAW_FORMATS } from '../encoding';
import { extensionOf, factsFromName, readFileName } from '../file-name';

const PROBE_BYTES = 2 ** 16;

/** Reads a file of bare samples, of which only the name and the user can say anything. */
export async function readRaw(reader: ByteReader, overrides: RecordingOverrides): Promise<Contents> {
  const { file } = reader;
  const start = await reader.peek(0, PROBE_BYTES);
  const name = readFileName(file.name);
  const notes: string[] = [];
  let format = overrides.format ?? name.format;
  if (!format && extensionOf(file.name) === 'bin' && looksUnsigned(start)) {
    format = 'cu8';
    notes.push('Read as unsigned I/Q bytes (cu8), which rtl_sdr writes and these samples resemble.');
  }

  const hasRate = overrides.sampleRateHz !== undefined || name.sampleRate !== undefined;
  if (!format || !hasRate) {
    const missing: RecordingField[] = [];
    if (!format) missing.push('format');
    if (!hasRate) missing.push('sampleRateHz');
    const mayBeComplex = !format || RAW_FORMATS[format].complex;
    if (mayBeComplex && overrides.centerHz === undefined && !name.center) missing.push('centerHz');
    throw new MissingFactsError(file.name, missing);
  }
  return {
    container: 'Raw',
    file,
    extents: samplesFrom(0),
    encoding: RAW_FORMATS[format],
    sampleRate: name.sampleRate,
    ...factsFromName(file.name, overrides.sampleRateHz ?? name.sampleRate?.hz),
    notes,
  };
}

/** A dongle's bytes crowd around 127.5. Signed samples crowd at 0 and 255, and the bytes of floats spread evenly. */
function looksUnsigned(bytes: Uint8Array): boolean {
  return bytes.filter((byte) => byte >= 64 && byte < 192).length > 0.7 * bytes.length;
}
