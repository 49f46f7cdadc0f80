import { formatDuration } from '../../common/format';

/** A terminal has its line rewritten; a log gets a new line now and then. Quick work shows nothing. */
const [TERMINAL_INTERVAL_MS, LOG_INTERVAL_MS] = [250, 2000];
const CLEAR_LINE = '\r\x1b[K';
/** 128 plus the signal's number, as shells expect. */
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

/** Shows on standard error how far `work` has read, and lets Ctrl+C end it with no result. */
export async function withProgress<Result>(
  totalS: number | null,
  work: (onProgress: (doneS: number) => void) => Promise<Result>,
  beforeCancel: () => Promise<void> = async () => {},
): Promise<Result> {
  const { stderr } = process;
  const intervalMs = stderr.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
  let shownAtMs = performance.now();

  function show(doneS: number): void {
    if (performance.now() - shownAtMs < intervalMs) return;
    shownAtMs = performance.now();
    const share = totalS ? ` of ${formatDuration(totalS)} (${Math.floor((100 * doneS) / totalS)} %)` : '';
    const text = `read ${formatDuration(doneS)}${share}; Ctrl+C cancels`;
    stderr.write(stderr.isTTY ? CLEAR_LINE + text : `${text}\n`);
  }
  const clear = (): void => void (stderr.isTTY && stderr.write(CLEAR_LINE));
  // The process ends at once, since a read from an idle pipe cannot be called off.
  let cancelling: Promise<never> | undefined;
  function cancel(signal: keyof typeof EXIT_CODES): void {
    clear();
    stderr.write('cancelled\n');
    cancelling = beforeCancel().then(() => process.exit(EXIT_CODES[signal]));
  }

  for (const signal of Object.keys(EXIT_CODES)) process.once(signal, cancel);
  try {
    return await work(show);
  } finally {
    await cancelling;
    for (const signal of Object.keys(EXIT_CODES)) process.off(signal, cancel);
    clear();
  }
}
