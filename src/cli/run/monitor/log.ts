import { InputError } from '../../../common/errors';
import { warn } from '../../io/output';
import { writeOutput } from '../../io/write';
import { explainFlag } from '../signal';
import { describeLine, type Line } from './line';
import { monitorReport } from './report';
import { Table } from './table';
import { type Entry, Trace } from './trace';

export interface LogOptions {
  every: number;
  csv?: string;
  report?: string;
  json?: boolean;
}

/** The report is rewritten this often, so that there is one however the monitor ends. */
const REPORT_PERIOD_MS = 60_000;

/** Where the lines go: standard output, the table and the report. */
export class Log {
  /** Whether the table held rows already. */
  resumed = false;
  private table: Table | null = null;
  /** Lines with no time of day cannot be drawn beside those of another run. */
  private readonly traces = { timed: new Trace(), untimed: new Trace() };
  private readonly explained = new Set<string>();
  private latestWasTimed = true;
  private reportedMs = -Infinity;
  private writtenMs = -Infinity;

  constructor(
    private readonly sourceName: string,
    private readonly options: LogOptions,
  ) {}

  async open(): Promise<void> {
    if (this.options.csv === undefined) return;
    this.table = await Table.open(this.options.csv, (entry) => {
      this.resumed = true;
      if (entry.time !== null) this.draw(entry);
    });
  }

  async add(line: Line): Promise<void> {
    // A file gives hundreds of rows a second, and can be read again.
    await this.table?.append(line, performance.now() - this.writtenMs > 500);
    this.writtenMs = performance.now();
    this.draw(line);
    console.log(this.options.json ? JSON.stringify(line) : describeLine(line));
    for (const flag of line.flags) {
      if (flag !== 'outage' && !this.explained.has(flag)) warn(explainFlag(flag));
      this.explained.add(flag);
    }
    if (performance.now() - this.reportedMs <= REPORT_PERIOD_MS) return;
    // A path that is wrong from the start stops the monitor. One that fails later must not cost the readings.
    const hasWorked = this.reportedMs > -Infinity;
    await this.writeReport().catch((error: unknown) => {
      if (!(hasWorked && error instanceof InputError)) throw error;
      warn(error.message);
    });
  }

  async writeReport(): Promise<void> {
    if (this.options.report === undefined) return;
    this.reportedMs = performance.now();
    const timed = this.latestWasTimed;
    const page = monitorReport(this.traces[timed ? 'timed' : 'untimed'], this.sourceName, timed);
    await writeOutput(this.options.report, page, 'monitorReport');
  }

  async close(): Promise<void> {
    await this.table?.close();
  }

  private draw(entry: Entry): void {
    const lengthS = entry.durationS ?? this.options.every;
    const timeS = Date.parse(entry.time ?? '') / 1000;
    this.latestWasTimed = Number.isFinite(timeS);
    if (this.latestWasTimed) this.traces.timed.add(entry, timeS, lengthS);
    else this.traces.untimed.add(entry, entry.offsetS, lengthS);
  }
}
