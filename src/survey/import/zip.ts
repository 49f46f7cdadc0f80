import { Unzip, UnzipInflate } from 'fflate';
import { InputError } from '../../common/errors';
import { checkLogLimit } from './limits';

/** Deflate packs at most about 1,000 to 1, so one step overshoots the limit by no more than 8 MB. */
const STEP_BYTES = 8192;

/** An archive's XML parts. What they inflate to is counted as it comes, whatever the archive claims. */
function inflate(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let unpackedBytes = 0;
  const archive = new Unzip((file) => {
    if (!/\.(xml|rels|kml)$/i.test(file.name)) return;
    checkLogLimit('unpackedBytes', file.originalSize ?? 0);
    const decoder = new TextDecoder();
    let xml = '';
    file.ondata = (error, chunk, last) => {
      if (error) throw error;
      checkLogLimit('unpackedBytes', (unpackedBytes += chunk.length));
      xml += decoder.decode(chunk, { stream: !last });
      if (last) parts.set(file.name, xml);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  return parts;
}

export function unpack(bytes: Uint8Array): Map<string, string> {
  try {
    const parts = inflate(bytes);
    if (parts.size > 0) return parts;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw new InputError(
    'The archive is damaged or cut off, or is not an .xlsx workbook or a KMZ file.',
    'Open it in the program that made it, and save it again, or as CSV or KML.',
  );
}
