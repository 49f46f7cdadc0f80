// How each kind of live source is opened. `abilities.ts` says what it can then do.
import { BAND_2200M } from '../../common/bands';
import { InputError } from '../../common/errors';
import { coveredRange } from '../../common/samples';
import { isDongle } from '../../sources/rtlsdr/chooser';
import { openDongle } from '../../sources/rtlsdr/dongle';
import { DongleFault } from '../../sources/rtlsdr/faults';
import type { SoundCardSettings } from '../../sources/sound-card/settings';
import { type Capture, openSoundCard } from '../../sources/sound-card/sound-card';
import type { SampleSource } from '../../sources/source';
import type { Scene } from '../../sources/virtual/scene';
import { measureSession, openSession } from '../session';
import type { Fault, LiveInput } from './protocol';

/** Only the page can open a sound card. */
export type CaptureAudio = (settings: SoundCardSettings) => Promise<Capture | Fault>;

export interface DriverContext {
  frequencyHz: number;
  signal: AbortSignal;
  virtualDongle(scene: Scene): USBDevice;
  captureAudio: CaptureAudio;
}

type Driver<Input> = (input: Input, context: DriverContext) => Promise<SampleSource>;

const DRIVERS: { [Kind in LiveInput['kind']]: Driver<Extract<LiveInput, { kind: Kind }>> } = {
  async dongle({ deviceIndex, settings }, { frequencyHz }) {
    const { usb } = navigator as WorkerNavigator & { usb?: USB };
    if (!usb) throw new DongleFault('no-webusb');
    const device = (await usb.getDevices()).filter(isDongle).at(deviceIndex);
    if (!device) throw new DongleFault('unplugged');
    return openDongle(device, settings, frequencyHz);
  },

  demo: ({ scene, settings }, { frequencyHz, virtualDongle }) =>
    openDongle(virtualDongle(scene), settings, frequencyHz),

  async 'sound-card'({ settings }, { captureAudio, signal }) {
    // The browser may ask for permission and never be answered, and the next source must not wait for that.
    const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
    const capture = await Promise.race([captureAudio(settings), aborted]);
    if ('problem' in capture) throw new InputError(capture.problem, capture.mend);
    return openSoundCard(capture, settings);
  },
};

export const openLive: Driver<LiveInput> = (input, context) =>
  (DRIVERS[input.kind] as Driver<LiveInput>)(input, context);

const SEARCH_S = 1.5;
/** Where a receiver's audio usually has a carrier. */
const USUAL_TONE_HZ = 1000;

/** Where to start on a source that cannot be tuned: its strongest tone, or with none, some frequency that it holds. */
export async function strongestToneHz(source: SampleSource, { frequencyHz, signal }: DriverContext): Promise<number> {
  const reading = await measureSession(openSession(source, { durationS: SEARCH_S, signal }));
  if (reading.detected) return Math.round(reading.frequencyHz);
  const { lowHz, highHz } = coveredRange(source.format);
  const held = [frequencyHz, BAND_2200M.defaultHz].find((hz) => hz > lowHz && hz < highHz);
  return held ?? source.format.centerHz + USUAL_TONE_HZ;
}
