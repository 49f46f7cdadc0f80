// What rtl_tcp and its client say to each other. All integers are big-endian.
import type { FrontEnd } from '../../common/front-ends';
import { NOMINAL_STEP_DB, tunerStepsDb } from '../rtlsdr/chip';
import { type DongleSettings, externalOscillatorHz } from '../rtlsdr/settings';

export const GREETING_BYTES = 12;
/** The server reads the dongle, and drops samples, in buffers of this size. */
export const BUFFER_BYTES = 2 ** 18;

/** By librtlsdr's number. */
const TUNERS = ['unknown', 'E4000', 'FC0012', 'FC0013', 'FC2580', 'R820T', 'R828D'] as const;
export type Tuner = (typeof TUNERS)[number];

/** The tuner that a greeting names; null if it is not rtl_tcp's. */
export function tunerOf(greeting: Uint8Array): Tuner | null {
  if (String.fromCharCode(...greeting.subarray(0, 4)) !== 'RTL0') return null;
  return TUNERS[new DataView(greeting.buffer, greeting.byteOffset).getUint32(4)] ?? 'unknown';
}

/** In test mode, each byte is one more than the last. */
export const endsInCounter = (buffer: Uint8Array): boolean =>
  buffer.subarray(-512).every((byte, index, tail) => byte === ((tail[0] + index) & 0xff));

const COMMANDS = {
  frequency: 1,
  rate: 2,
  manualGain: 3,
  gainTenthsDb: 4,
  ppm: 5,
  testMode: 7,
  digitalAgc: 8,
  directSampling: 9,
  offsetTuning: 10,
  biasTee: 14,
};

export type Command = [name: keyof typeof COMMANDS, value: number];

export function encode(commands: Command[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(5 * commands.length));
  commands.forEach(([name, value], index) => {
    view.setUint8(5 * index, COMMANDS[name]);
    view.setUint32(5 * index + 1, Math.round(value));
  });
  return new Uint8Array(view.buffer);
}

/** Every setting, since they outlive the last client. A change of mode resets the tuner, so the gains come after it. */
export function setUpCommands(frontEnd: FrontEnd, settings: DongleSettings, centerHz: number): Command[] {
  return [
    ['testMode', 0],
    ['digitalAgc', 0],
    // The RTL-SDR Blog's server takes this for the bias tee, so it goes before that.
    ['offsetTuning', 0],
    ['biasTee', Number(settings.biasTee)],
    ['ppm', 0],
    ['directSampling', frontEnd.kind === 'direct' ? { I: 1, Q: 2 }[frontEnd.branch] : 0],
    ['rate', settings.sampleRateHz],
    // The server adds a V4's own oscillator.
    ['frequency', centerHz + externalOscillatorHz(frontEnd, settings)],
    ['manualGain', 1],
    ['gainTenthsDb', 10 * tunerStepsDb(settings.gainDb / NOMINAL_STEP_DB, settings.gainDb / NOMINAL_STEP_DB)],
  ];
}
