import { InputError } from '../../common/errors';
import { quote } from '../../common/spelling/tidy';
import { decodeText } from '../../common/text';
import { readDelimited } from './delimited';
import { checkSize } from './limits';
import { type Context, type LogPreview, previewLog } from './log';
import type { MapPoints } from './points';
import { type Answers, ask, type Dialogue, type Question } from './questions';
import { settleClock } from './settle-clock';

/** Of a GPX or a KML file. */
export interface MapPreview extends MapPoints {
  kind: 'map';
  /** How far its clock is ahead of that of the context's sites; null while that is in question. */
  aheadMs: number | null;
  questions: Question[];
  notes: string[];
}

export type Preview = LogPreview | MapPreview;

const CODE_PAGES = [
  { value: 'windows-1252', label: 'Western European (Windows-1252)' },
  { value: 'windows-1250', label: 'Central European (Windows-1250)' },
  { value: 'windows-1251', label: 'Cyrillic (Windows-1251)' },
  { value: 'windows-1253', label: 'Greek (Windows-1253)' },
  { value: 'macintosh', label: 'Mac Roman' },
  { value: 'shift_jis', label: 'Japanese (Shift JIS)' },
];

const startsWith = (bytes: Uint8Array, ...magic: number[]): boolean => magic.every((byte, at) => bytes[at] === byte);

const ESCAPE = '\x1b';
/** What a terminal's output keeps of its colours and its clearing of lines, when it is saved. */
const TERMINAL_CODE = new RegExp(`${ESCAPE}(?:\\[[\\d;:?]*[A-Za-z]|\\(B)`, 'g');
const withoutTerminalCodes = (text: string): string => text.replace(TERMINAL_CODE, '');

/** Text may hold a stray control character or two; samples and pictures are full of them. */
function isBinary(bytes: Uint8Array): boolean {
  const head = withoutTerminalCodes(decodeText(bytes.subarray(0, 4096)).text).replace(/\0+$/, '');
  return (head.match(/[^\P{Cc}\t\n\r\f\x80-\x9f]/gu)?.length ?? 0) > 2 + head.length / 50;
}

function textOfFile(bytes: Uint8Array, dialogue: Dialogue): string {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError('The file is an old .xls workbook, or one with a password.', 'Save it as plain .xlsx or CSV.');
  }
  if (isBinary(bytes)) {
    throw new InputError('The file is not a site log.', 'Choose a CSV, text, .xlsx, GPX or KML file.');
  }
  const { text, encoding, assumed } = decodeText(bytes);
  if (!assumed) return text;
  const problem = 'The file is not in Unicode, so letters with accents may come out wrong.';
  const answer = ask(dialogue, { key: 'encoding', problem, choices: CODE_PAGES }, encoding);
  return answer === encoding ? text : decodeText(bytes, answer).text;
}

async function previewXml(text: string, dialogue: Dialogue, context: Context): Promise<Preview> {
  const root = /<(?:\w+:)?(gpx|kml)[\s>/]/.exec(text)?.[1];
  if (!root)
    throw new InputError('The file is XML or a web page, but not GPX or KML.', 'Save it as GPX, KML, CSV or .xlsx.');
  const { questions, notes } = dialogue;
  const file = root === 'gpx' ? (await import('./gpx')).readGpx(text) : (await import('./kml')).readKml(text, notes);
  if ('rows' in file) return previewLog([file], dialogue, context);
  return { kind: 'map', ...file, aheadMs: settleClock(context.sites ?? [], file, dialogue), questions, notes };
}

async function previewArchive(bytes: Uint8Array, dialogue: Dialogue, context: Context): Promise<Preview> {
  const parts = (await import('./zip')).unpack(bytes);
  const [kml, ...others] = [...parts.keys()].filter((name) => /\.kml$/i.test(name) && !name.startsWith('__MACOSX/'));
  if (!kml) return previewLog(await (await import('./xlsx')).readXlsx(parts), dialogue, context);
  // As in Google Earth, the first is the document.
  if (others.length > 0) dialogue.notes.push(`Of the KML files in the archive, only ${quote(kml)} is read.`);
  return previewXml(parts.get(kml) ?? '', dialogue, context);
}

/** Reads a CSV, text, .xlsx, GPX, KML or KMZ file, or pasted rows, by what is in it. Call again with each answer. */
export async function previewFile(
  content: Uint8Array | string,
  answers: Answers = {},
  context: Context = {},
): Promise<Preview> {
  checkSize(content);
  const dialogue: Dialogue = { answers, questions: [], notes: [] };
  if (typeof content !== 'string' && startsWith(content, 0x50, 0x4b, 3, 4))
    return previewArchive(content, dialogue, context);

  const text = withoutTerminalCodes(typeof content === 'string' ? content : textOfFile(content, dialogue));
  if (/^\s*<[?!a-z]/i.test(text)) return previewXml(text, dialogue, context);
  if (/^\s*(\{|\[\s*\{)/.test(text)) {
    throw new InputError('The file is JSON, not a site log.', 'If it is a backup of surveys, restore it instead.');
  }
  return previewLog([readDelimited(text)], dialogue, context);
}
