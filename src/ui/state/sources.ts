// Opening a dongle, a sound card or a recording. The demo has a module of its own.
import type { RecordingOverrides } from '../../sources/recording/contents';
import { chooseDongle, isDongle } from '../../sources/rtlsdr/chooser';
import type { SoundCardSettings } from '../../sources/sound-card/settings';
import { preferences } from './preferences';
import { route } from './route.svelte';
import type { Needs } from './app-state';

export interface Sources {
  connectDongle: () => Promise<void>;
  openSoundCard: (settings?: SoundCardSettings) => void;
  openFiles: (files: File[], overrides?: RecordingOverrides) => void;
  retry: () => void;
  watchDongle: () => void;
}

export function sourcesOf({ receiver }: Needs<'receiver'>): Sources {
  /** Whatever is on the antenna socket now may be a loop, so each new connection starts with the bias tee off. */
  async function openDevice(device: USBDevice): Promise<void> {
    const deviceIndex = (await navigator.usb.getDevices()).filter(isDongle).indexOf(device);
    const settings = (preferences.dongle.current = { ...preferences.dongle.current, biasTee: false });
    receiver.open({ kind: 'dongle', deviceIndex: Math.max(0, deviceIndex), settings }, preferences.frequencyHz.current);
  }

  /** Must be called from a tap, or the browser will not show its list. */
  async function connectDongle(): Promise<void> {
    try {
      await openDevice(await chooseDongle(navigator.usb, isSecureContext));
    } catch (error) {
      receiver.fail(error);
    }
  }

  function openSoundCard(settings = preferences.soundCard.current): void {
    preferences.soundCard.current = settings;
    receiver.open({ kind: 'sound-card', settings }, preferences.frequencyHz.current);
  }

  function openFiles(files: File[], overrides: RecordingOverrides = {}): void {
    receiver.open({ kind: 'recording', files, overrides, job: 'choose' });
    if (!['calibrate', 'null', 'site'].includes(route.current)) route.go('meter');
  }

  /** Tries the source that failed once more. */
  function retry(): void {
    const { input } = receiver;
    if (input && input.kind !== 'dongle') receiver.open(input);
    else void connectDongle();
  }

  /** Resumes when a lost dongle is plugged in again, and lets go of one when the page closes. */
  function watchDongle(): void {
    navigator.usb?.addEventListener('connect', ({ device }) => {
      const lost = receiver.input?.kind === 'dongle' && receiver.status.kind === 'failed';
      if (lost && isDongle(device)) openDevice(device).catch((error: unknown) => receiver.fail(error));
    });
    addEventListener('pagehide', () => receiver.close());
  }

  return { connectDongle, openSoundCard, openFiles, retry, watchDongle };
}
