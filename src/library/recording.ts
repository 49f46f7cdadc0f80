import { blobBytes, type NamedBlob } from '../sources/recording/blob-bytes';
import type { RecordingOverrides } from '../sources/recording/contents';
import { openRecording as open, type Recording } from '../sources/recording/open';

/** Opens a recording from a `File`, or from both files of a pair. It is read piece by piece. */
export function openRecording(files: NamedBlob | NamedBlob[], overrides: RecordingOverrides = {}): Promise<Recording> {
  return open([files].flat().map(blobBytes), overrides);
}
