import { BIAS_TEE_PIN, branchOf, digitalAgcOn, mixerFrequencyOf, sampleRateOf, tunerAgcOn, tunerIfFor } from './chip';
import { DongleFault, type DongleFaultKind } from './faults';
import type { Registers } from './registers';
import type { Tuning } from './tuning';

/** One thing that the chip was asked to hold, beside what it does hold. */
export interface RegisterCheck {
  name: string;
  wanted: string;
  found: string;
  /** The registers' bytes in hex, for a bug report. */
  raw: string;
  /** Set where a mismatch must stop the meter. */
  fault?: DongleFaultKind;
  /** Why `found` proves nothing, where it does not. */
  unverified?: string;
}

const hex = (...bytes: number[]): string => bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
const onOff = (on: boolean): string => (on ? 'on' : 'off');
const kilo = (value: number, unit: string): string => `${(value / 1000).toFixed(1)} k${unit}`;

async function readPageOne(registers: Registers, first: number, count: number): Promise<number[]> {
  const bytes = [];
  for (let i = 0; i < count; i++) bytes.push(await registers.readDemod(1, first + i));
  return bytes;
}

async function checkDigitalAgc(registers: Registers): Promise<RegisterCheck> {
  const value = await registers.readDemod(0, 0x19);
  return { name: 'Digital AGC', wanted: 'off', found: onOff(digitalAgcOn(value)), raw: hex(value), fault: 'agc' };
}

async function checkTuner(registers: Registers, { builtIn }: Tuning): Promise<RegisterCheck[]> {
  const tuner = await registers.readTuner();
  const lock = tuner[2] & 0x40 ? 'locked' : 'not locked';
  const agcOn = tunerAgcOn(tuner);
  const unverified = builtIn && agcOn ? 'It was switched off, but a V4’s tuner may not report that.' : undefined;
  return [
    { name: 'Tuner AGC', wanted: 'off', found: onOff(agcOn), raw: hex(tuner[5], tuner[7]), fault: 'agc', unverified },
    { name: 'Tuner PLL', wanted: 'locked', found: lock, raw: hex(tuner[2]), fault: 'unlocked' },
  ];
}

async function checkRate(registers: Registers, { settings }: Tuning): Promise<RegisterCheck> {
  const rate = await readPageOne(registers, 0x9f, 4);
  const [wanted, found] = [settings.sampleRateHz, sampleRateOf(rate)].map((hz) => kilo(hz, 'S/s'));
  return { name: 'Rate divider', wanted, found, raw: hex(...rate) };
}

async function checkBranch(registers: Registers, wanted: string): Promise<RegisterCheck[]> {
  const value = await registers.readDemod(0, 0x06);
  return [{ name: 'ADC branch', wanted, found: branchOf(value), raw: hex(value) }];
}

/** Asks the chips what they hold. The driver's getters only repeat what it was told. */
export async function readBack(registers: Registers, tuning: Tuning): Promise<RegisterCheck[]> {
  const { frontEnd, settings, centerHz } = tuning;
  const direct = frontEnd.kind === 'direct';
  const mixer = await readPageOne(registers, 0x19, 3);
  const biasTee = await registers.readGpio(BIAS_TEE_PIN);
  return [
    await checkDigitalAgc(registers),
    ...(await (direct ? checkBranch(registers, frontEnd.branch) : checkTuner(registers, tuning))),
    await checkRate(registers, tuning),
    {
      name: 'Mixer',
      wanted: kilo(direct ? centerHz : tunerIfFor(settings.sampleRateHz).frequencyHz, 'Hz'),
      found: kilo(mixerFrequencyOf(mixer), 'Hz'),
      raw: hex(...mixer),
    },
    {
      name: 'Bias tee',
      wanted: onOff(settings.biasTee),
      found: onOff(biasTee),
      raw: hex(Number(biasTee)),
      fault: biasTee ? 'bias-tee' : undefined,
    },
  ];
}

export function stopOnMismatch(checks: readonly RegisterCheck[]): void {
  for (const { wanted, found, fault, unverified } of checks) {
    if (fault && found !== wanted && !unverified) throw new DongleFault(fault);
  }
}

/**
 * Reads registers while samples flow, which no source shows that the chip allows. So the answers count only if
 * the rate divider still reads as it did at opening. Once it does not, the chip is asked no more.
 */
export class RunningChecks {
  private readable = true;

  constructor(
    private readonly registers: Registers,
    private readonly tuning: Tuning,
    private readonly atOpening: RegisterCheck[],
  ) {}

  async stopIfAgcOn(): Promise<void> {
    stopOnMismatch((await this.trusted(async () => [await checkDigitalAgc(this.registers)])) ?? []);
  }

  async all(): Promise<RegisterCheck[]> {
    const unverified = 'This was read at opening. The chip gives no sound answer while samples flow.';
    const now = await this.trusted(() => readBack(this.registers, this.tuning));
    return now ?? this.atOpening.map((check) => ({ unverified, ...check }));
  }

  private async trusted(read: () => Promise<RegisterCheck[]>): Promise<RegisterCheck[] | null> {
    if (!this.readable) return null;
    try {
      const checks = await read();
      if (checks.every(({ wanted, found }) => found === wanted)) return checks;
      const witness = await checkRate(this.registers, this.tuning);
      if (this.atOpening.some(({ name, raw }) => name === witness.name && raw === witness.raw)) return checks;
    } catch {
      // If the dongle is gone, the samples will show it.
    }
    this.readable = false;
    return null;
  }
}
