// A PortaPack writes bare samples as .C16 or .C8, and their rate and centre in a .TXT of the same name.
import { ByteReader, type ByteSource, textOf } from '../bytes';
import { type Contents, samplesFrom, type Stated } from '../contents';
import { RAW_FORMATS } from '../encoding';
import { extensionOf, stemOf } from '../file-name';

const MAX_TEXT_BYTES = 4096;

export const isPortaPackName = (name: string): boolean => ['c16', 'c8'].includes(extensionOf(name));

export const isPortaPackPair = (files: readonly ByteSource[]): boolean =>
  files.length === 2 &&
  stemOf(files[0].name) === stemOf(files[1].name) &&
  files.some(({ name }) => isPortaPackName(name)) &&
  files.some(({ name }) => extensionOf(name) === 'txt');

export async function readPortaPack(files: readonly ByteSource[]): Promise<Contents> {
  const [file, sidecar] = isPortaPackName(files[0].name) ? files : files.toReversed();
  const text = textOf(await new ByteReader(sidecar).peek(0, MAX_TEXT_BYTES));
  function stated(key: string): Stated | undefined {
    const digits = new RegExp(`^\\s*${key}\\s*=\\s*(\\d+(?:\\.\\d+)?)\\s*$`, 'im').exec(text)?.[1];
    return digits === undefined ? undefined : { hz: Number(digits), origin: sidecar.name };
  }
  return {
    container: 'PortaPack',
    file,
    extents: samplesFrom(0),
    encoding: extensionOf(file.name) === 'c8' ? RAW_FORMATS.cs8 : RAW_FORMATS.cs16,
    sampleRate: stated('sample_rate'),
    center: stated('center_frequency'),
    notes: [],
  };
}
