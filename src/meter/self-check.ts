import { InputError } from '../common/errors';
import { formatFixed, formatFrequency, formatSigned } from '../common/format';
import { READING_FLAGS } from '../common/reading';
import { frameCount, type SampleBlock } from '../common/samples';
import { InputMonitor, type InputStatus } from '../dsp/input-monitor';
import type { Dongle } from '../sources/rtlsdr/dongle';
import type { RegisterCheck } from '../sources/rtlsdr/read-back';

export interface SelfCheckRow {
  name: string;
  value: string;
  /** What is wrong and what to do; null if nothing is. */
  problem: string | null;
  /** Why it could not be verified, where it could not. That is no failure. */
  unverified?: string;
}

export interface SelfCheck {
  simulated: boolean;
  rows: SelfCheckRow[];
}

export const SELF_CHECK_S = 5;
/** Far more than any crystal's error, but all that a few seconds on a busy computer can promise. */
const RATE_TOLERANCE = 0.01;
const MIN_HEADROOM_DB = 3;

/** When a block came, and how much signal there had been by its end. */
interface Arrival {
  clockS: number;
  signalS: number;
}

/** Watches a running dongle for a few seconds, and reports what its first owner or a bug report needs. */
export async function selfCheck(dongle: Dongle, blocks: AsyncIterable<SampleBlock>): Promise<SelfCheck> {
  const { format, path } = dongle;
  const monitor = new InputMonitor(format);
  const arrivals: Arrival[] = [];
  let signalS = 0;
  let gaps = 0;
  for await (const { samples, afterGap } of blocks) {
    signalS += frameCount(samples, format) / format.sampleRateHz;
    arrivals.push({ clockS: performance.now() / 1000, signalS });
    monitor.push(samples);
    if (afterGap) gaps++;
    if (signalS >= SELF_CHECK_S) break;
  }
  if (signalS < SELF_CHECK_S) throw new InputError('The dongle stopped during the self-check.', 'Run it again.');

  const rows = [
    ...setUpRows(dongle),
    ...(await dongle.readBack()).map(registerRow),
    ...streamRows(format.sampleRateHz, pace(arrivals), gaps),
    ...inputRows(monitor.status()),
  ];
  return { simulated: path.simulated, rows };
}

const row = (name: string, value: string, problem: string | false = false): SelfCheckRow => ({
  name,
  value,
  problem: problem || null,
});

function setUpRows({ identity, frontEnd, path, correctionHz }: Dongle): SelfCheckRow[] {
  return [
    row('Dongle', identity),
    row('Front end', frontEnd.name),
    row('Tuner gain', path.gainDb === null ? 'none in direct sampling' : `${path.gainDb} dB, nominal`),
    row('Centre', formatFrequency(path.centerHz)),
    row('Correction', correctionHz === 0 ? 'none' : `for ${formatSigned(correctionHz, 1)} Hz`),
  ];
}

function registerRow({ name, wanted, found, raw, unverified }: RegisterCheck): SelfCheckRow {
  const value = `${found} (${raw})`;
  if (unverified) {
    return { ...row(name, value), unverified: `Could not be verified. ${unverified} Check with a known attenuator.` };
  }
  return row(name, value, found !== wanted && `It should be ${wanted}. Replug the dongle; if it stays, report it.`);
}

/** Seconds of signal for each second of the clock. Blocks are often late but never early, so the promptest count. */
function pace(arrivals: Arrival[]): number {
  const promptest = (some: Arrival[]): Arrival =>
    some.reduce((best, next) => (next.clockS - next.signalS < best.clockS - best.signalS ? next : best));
  const quarter = Math.ceil(arrivals.length / 4);
  const [first, last] = [promptest(arrivals.slice(0, quarter)), promptest(arrivals.slice(-quarter))];
  return (last.signalS - first.signalS) / (last.clockS - first.clockS);
}

function streamRows(sampleRateHz: number, share: number, gaps: number): SelfCheckRow[] {
  const mend = 'Close other programs, use a shorter cable and no hub, and choose 1.024 MS/s.';
  return [
    row(
      'Rate by the clock',
      `${formatFixed((share * sampleRateHz) / 1e3, 0)} kS/s`,
      Math.abs(share - 1) > RATE_TOLERANCE && `It should be ${sampleRateHz / 1e3} kS/s. ${mend}`,
    ),
    row('Gaps', `${gaps} in ${SELF_CHECK_S} s`, gaps > 0 && `Samples are being lost. ${mend}`),
  ];
}

function inputRows({ flags, noiseLsbRms, headroomDb, clippedShare }: InputStatus): SelfCheckRow[] {
  const clipped = clippedShare > 0 ? `, ${formatFixed(100 * clippedShare, 2)} % clipped` : '';
  const tight = headroomDb < MIN_HEADROOM_DB && 'The input is near overload. Add attenuation or lower the gain.';
  return [
    row(
      'Noise',
      `${formatFixed(noiseLsbRms ?? 0, 2)} LSB rms`,
      flags.includes('underdriven') && READING_FLAGS.underdriven.advice,
    ),
    row(
      'Headroom',
      `${formatFixed(headroomDb, 1)} dB${clipped}`,
      flags.includes('clipped') ? READING_FLAGS.clipped.advice : tight,
    ),
  ];
}

/** The check as plain text, under some lines that say where it ran. */
export function selfCheckText({ simulated, rows }: SelfCheck, context: string[]): string {
  const width = Math.max(...rows.map(({ name }) => name.length));
  const lines = rows.map(({ name, value, problem, unverified }) =>
    [name.padEnd(width), value, problem && `FAILED: ${problem}`, unverified].filter(Boolean).join('  '),
  );
  return [`lfmeter self-check${simulated ? ' (simulated)' : ''}`, ...context, '', ...lines, ''].join('\n');
}
