import { InputError, messageOf } from './errors';

export interface DecodedText {
  text: string;
  /** The encoding's name, as `TextDecoder` knows it. */
  encoding: string;
  /** The file did not say and is not Unicode, so accented letters may be wrong. */
  assumed: boolean;
}

const WESTERN = 'windows-1252';
/** What a decoder puts for bytes that make no sense. */
const LOST = '\ufffd';
const SNIFF_BYTES = 1024;

function utf16Order(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  // With no mark, text in a Latin script still has a zero in most of its units, and always on the same side.
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= head.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, label: string): Omit<DecodedText, 'assumed'> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label);
  } catch {
    throw new InputError(`The text encoding "${label}" is not known.`, 'Use a name like utf-8 or windows-1250.');
  }
  // Outside streaming, Node 20 takes Windows-1252 for Latin-1 and loses its dashes and quotes.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  // A second mark is left by tools that add one without looking; DOS editors end a file with Ctrl+Z.
  return { text: text.replace(/^\ufeff+/, '').replace(/\cZ$/, ''), encoding: decoder.encoding };
}

/** UTF-8 that an older editor has added to: each run of high bytes that is not UTF-8 is taken as Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder(), new TextDecoder(WESTERN)];
  let text = '';
  for (let start = 0, end = 0; start < bytes.length; start = end) {
    while (end < bytes.length && bytes[end] >= 0x80 === bytes[start] >= 0x80) end++;
    const run = utf8.decode(bytes.subarray(start, end));
    text += run.includes(LOST) ? western.decode(bytes.subarray(start, end), { stream: true }) : run;
  }
  return text;
}

/**
 * Turns a file's bytes into text. The encoding is taken from the mark or the pattern of UTF-16, valid UTF-8, the user's
 * choice, or an XML declaration, in that order; failing all, Windows-1252 is assumed.
 */
export function decodeText(bytes: Uint8Array, chosenEncoding?: string): DecodedText {
  const head = bytes.subarray(0, SNIFF_BYTES);
  const unicode = decodeAs(bytes, utf16Order(head) ?? 'utf-8');
  if (unicode.encoding !== 'utf-8' || !unicode.text.includes(LOST)) return { ...unicode, assumed: false };

  // An editor that saves in a code page leaves a declaration of Unicode standing, so that one is not believed.
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(String.fromCharCode(...head))?.[1];
  const known = chosenEncoding ?? declared;
  if (known) return { ...decodeAs(bytes, known), assumed: false };

  const high = unicode.text.replace(/[\0-\x7f]+/g, '');
  const isMostlyUtf8 = head[0] === 0xef || 2 * high.replaceAll(LOST, '').length >= high.length;
  return { text: isMostlyUtf8 ? decodeMixed(bytes) : decodeAs(bytes, WESTERN).text, encoding: WESTERN, assumed: true };
}

/** Reads a JSON file in any usual encoding. `what` names it in messages, as in "The calibration profile". */
export function parseJsonFile(content: Uint8Array | string, what: string): unknown {
  const text = (typeof content === 'string' ? content : decodeText(content).text).trim();
  if (!text) throw new InputError(`${what} is empty.`, 'Choose another copy of the file.');
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/^[[{]/.test(text)) throw new InputError(`${what} is not a JSON file.`, 'Check that it is the right file.');
    throw new InputError(
      `${what} is damaged or cut off (${messageOf(error).replace(/\s+/g, ' ')}).`,
      'Fix it in a text editor, or use another copy.',
    );
  }
}
