import { type FileHandle, open } from 'node:fs/promises';
import Papa from 'papaparse';
import { InputError } from '../../../common/errors';
import { roundToDigits } from '../../../common/format';
import { explained } from '../../io/files';
import { warn } from '../../io/output';
import type { Line } from './line';
import type { Entry } from './trace';

const fixed = (value: number | null, decimals: number): number | null => value && Number(value.toFixed(decimals));

/** The last is a whole word, so that a row which was cut off is never taken for a whole one. */
const COLUMNS = {
  time: ({ time }) => time,
  offset_s: ({ offsetS }) => fixed(offsetS, 3),
  duration_s: ({ durationS }) => fixed(durationS, 3),
  frequency_hz: ({ frequencyHz }) => fixed(frequencyHz, 3),
  level_dbfs: ({ levelDbfs }) => fixed(levelDbfs, 3),
  uncertainty_db: ({ uncertaintyDb }) => uncertaintyDb && roundToDigits(uncertaintyDb, 2),
  level_dbm: ({ levelDbm }) => fixed(levelDbm, 3),
  field_uv_per_m: ({ fieldUvPerM }) => fieldUvPerM && roundToDigits(fieldUvPerM, 5),
  upper_limit_dbfs: ({ upperLimitDbfs }) => fixed(upperLimitDbfs, 1),
  noise_dbfs_per_hz: ({ noiseDbfsPerHz }) => fixed(noiseDbfsPerHz, 1),
  flags: ({ flags }) => flags.join(' '),
  doubtful: ({ doubtful }) => doubtful,
  outage: ({ outage }) => outage,
  simulated: ({ simulated }) => simulated,
} satisfies Record<string, (line: Line) => string | number | boolean | null>;

type Cells = Record<keyof typeof COLUMNS, string>;

const NAMES = Object.keys(COLUMNS);
const HEADER = NAMES.join(',');

function entryOf(text: string): Entry | null {
  const [values = []] = Papa.parse<string[]>(text, { delimiter: ',' }).data;
  if (values.length !== NAMES.length) return null;
  const cells = Object.fromEntries(NAMES.map((name, index) => [name, values[index]])) as Cells;
  if (!/^(true|false)$/i.test(cells.simulated)) return null;
  const number = (cell: string): number | null => (cell !== '' && Number.isFinite(Number(cell)) ? Number(cell) : null);
  return {
    time: cells.time || null,
    offsetS: Number(cells.offset_s),
    durationS: number(cells.duration_s),
    frequencyHz: number(cells.frequency_hz),
    levelDbfs: number(cells.level_dbfs),
    levelDbm: number(cells.level_dbm),
    fieldUvPerM: number(cells.field_uv_per_m),
    doubtful: /true/i.test(cells.doubtful),
    outage: cells.outage || null,
    simulated: /true/i.test(cells.simulated),
  };
}

/** The monitor's CSV. Rows are only ever added, each in one write, so a kill or a power cut can spoil only the last. */
export class Table {
  private newline = '\n';

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
  ) {}

  /** Opens or makes the file, and passes on the rows that it already has. Refuses any file but the monitor's own. */
  static open(path: string, onEarlier: (entry: Entry) => void): Promise<Table> {
    return explained('written', path, async () => {
      const table = new Table(path, await open(path, 'a+'));
      try {
        await table.resume(onEarlier);
        return table;
      } catch (error) {
        await table.close();
        throw error;
      }
    });
  }

  /** `durable` waits until the row is on the disk. */
  append(line: Line, durable: boolean): Promise<void> {
    const row = Papa.unparse([Object.values(COLUMNS).map((cell) => cell(line))], { escapeFormulae: true });
    return explained('written', this.path, async () => {
      await this.handle.appendFile(row + this.newline);
      if (durable) await this.handle.datasync();
    });
  }

  close(): Promise<void> {
    return this.handle.close();
  }

  private async resume(onEarlier: (entry: Entry) => void): Promise<void> {
    const { handle, path } = this;
    const status = await handle.stat();
    if (!status.isFile()) throw new InputError(`${path} is not a file that rows can be added to.`, 'Name a file.');
    const start = await this.textAt(0, HEADER.length + 4);
    if (HEADER.startsWith(start)) return handle.appendFile(`${HEADER.slice(start.length)}\n`);
    if (start.replace(/^\uFEFF/, '').split(/[\r\n]/)[0] !== HEADER) {
      throw new InputError(
        `${path} is not a table of lfmeter monitor, or its columns were changed.`,
        'Write to another name.',
      );
    }
    if (start.includes('\r')) this.newline = '\r\n';
    let last = '';
    for await (last of handle.readLines({ start: 0, autoClose: false })) {
      const entry = entryOf(last);
      if (entry) onEarlier(entry);
    }
    if (/[\r\n]/.test(await this.textAt(status.size - 1, 1))) return;
    if (entryOf(last) || last.endsWith(HEADER)) return handle.appendFile(this.newline);
    // Its last number may have lost digits.
    await handle.truncate(status.size - Buffer.byteLength(last));
    warn(`The last row of ${path} was cut off, and is taken out: ${JSON.stringify(last)}`);
  }

  private async textAt(position: number, length: number): Promise<string> {
    const { buffer, bytesRead } = await this.handle.read(Buffer.alloc(length), 0, length, position);
    return buffer.toString('utf8', 0, bytesRead);
  }
}
