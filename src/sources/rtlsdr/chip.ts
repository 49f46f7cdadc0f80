// Facts about the RTL2832U and its tuner, shared by the code that drives a dongle and the code that plays one.

export const CRYSTAL_HZ = 28_800_000;
/** The step of the demodulator's mixer. */
export const MIXER_STEP_HZ = CRYSTAL_HZ / 2 ** 22;

/** The tuner's IF and its filter (register 0x0b), as librtlsdr sets them: 1.2 MHz wide at 1.024 MS/s, else 2.43 MHz. */
export const tunerIfFor = (sampleRateHz: number): { frequencyHz: number; filter: number } =>
  sampleRateHz <= 1_200_000 ? { frequencyHz: 1_700_000, filter: 0xeb } : { frequencyHz: 1_815_000, filter: 0x8f };

/** The high byte of a control transfer's index picks a block of the chip. */
export const BLOCK = { demodulator: 0x000, system: 0x200, i2c: 0x600 };
export const TUNER_ADDRESS = { r820t: 0x34, r828d: 0x74 };

/** The register of the system block that powers the demodulator and its converters. */
export const POWER = { register: 0x3000, off: 0x20 };

/** Registers of the system block, with one bit for each pin. */
export const GPIO = { output: 0x3001, enable: 0x3003, direction: 0x3004 };
export const BIAS_TEE_PIN = 0;
/** Low selects the upconverter inside a V4 or V4 Lite. */
export const UPCONVERTER_PIN = 5;

/** The tuner sends each byte lowest bit first. */
export function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

/** From demodulator page 0, register 0x19. */
export const digitalAgcOn = (register: number): boolean => (register & 0x20) !== 0;

/** From the tuner's registers: the LNA is manual with a bit set, the mixer with a bit clear. */
export const tunerAgcOn = (tuner: Uint8Array): boolean => (tuner[0x05] & 0x10) === 0 || (tuner[0x07] & 0x10) !== 0;

/** From demodulator page 0, register 0x06. */
export const branchOf = (register: number): 'I' | 'Q' => (register & 0x10 ? 'Q' : 'I');

/** From demodulator page 1, registers 0x9f to 0xa2. The chip copies bit 27 to bit 28. */
export function sampleRateOf([a, b, c, d]: Iterable<number>): number {
  const ratio = ((a << 24) | (b << 16) | (c << 8) | d) & 0x0fffffff;
  return (CRYSTAL_HZ * 2 ** 22) / (ratio | ((ratio & 0x08000000) << 1));
}

/** From demodulator page 1, registers 0x19 to 0x1b: 22 bits, signed and negated. */
export function mixerFrequencyOf([a, b, c]: Iterable<number>): number {
  return -((((a << 16) | (b << 8) | c) << 10) >> 10) * MIXER_STEP_HZ;
}

// What each step of an R820T's amplifier and mixer adds, as measured for librtlsdr.
const LNA_STEPS_DB = [0.9, 1.3, 4, 3.8, 1.3, 3.1, 2.2, 2.6, 3.1, 2.6, 1.4, 1.9, 0.5, 3.5, 1.3];
const MIXER_STEPS_DB = [0.5, 1, 1, 1.9, 0.9, 1, 2.5, 1.7, 1, 0.8, 1.6, 1.3, 0.6, 0.3, -0.8];
/** The driver takes one step of each for so many nominal dB. */
export const NOMINAL_STEP_DB = 3.5;

const sumOfFirst = (steps: number[], count: number): number => steps.slice(0, count).reduce((a, b) => a + b, 0);

/** The tuner's gain with so many steps of each. */
export const tunerStepsDb = (lna: number, mixer: number): number =>
  sumOfFirst(LNA_STEPS_DB, lna) + sumOfFirst(MIXER_STEPS_DB, mixer);
