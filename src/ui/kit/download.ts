/** Long enough for a slow phone to have started saving. */
const KEEP_ADDRESS_MS = 60_000;

/** Hands the user a file. */
export function download(fileName: string, content: BlobPart | BlobPart[], type: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_ADDRESS_MS);
}
