// Opens a sound card for the worker. An AudioWorklet would drop samples without a sign, so the track is read directly.
import { InputError, messageOf } from '../../common/errors';
import { DIRECT_RATE_HZ, type SoundCardSettings } from '../../sources/sound-card/settings';
import type { Capture } from '../../sources/sound-card/sound-card';

declare const MediaStreamTrackProcessor: new (init: { track: MediaStreamTrack; maxBufferSize: number }) => {
  readable: Capture['chunks'];
};

/** Each of these changes the level of a steady tone, by up to 26 dB together. */
const PROCESSING = {
  autoGainControl: 'gain control',
  noiseSuppression: 'noise suppression',
  echoCancellation: 'echo cancellation',
} as const;

/** Chunks are some 10 ms long, so the worker may be busy for 10 s before any is dropped. */
const BUFFERED_CHUNKS = 1000;

const NO_SUCH_INPUT = ['That sound input is not there.', 'Plug it in, or choose another under Sound card.'] as const;
const REFUSALS: Record<string, readonly [problem: string, mend: string] | undefined> = {
  NotAllowedError: [
    'The browser may not use the sound card.',
    'Allow the microphone for this page, beside the address bar, and for the browser in the system’s settings.',
  ],
  NotFoundError: NO_SUCH_INPUT,
  OverconstrainedError: NO_SUCH_INPUT,
};

async function openTrack({ deviceId, mode }: SoundCardSettings): Promise<MediaStreamTrack> {
  if (!isSecureContext) {
    throw new InputError(
      'Browsers allow no sound card on a page that came over plain http.',
      'Open the app from an https address, or from http://127.0.0.1.',
    );
  }
  if (typeof MediaStreamTrackProcessor === 'undefined') {
    throw new InputError(
      'This browser cannot read a sound card without losing samples unseen.',
      'Open this page in Chrome or Edge, or record a WAV file and open that.',
    );
  }
  const audio: MediaTrackConstraints = {
    ...Object.fromEntries(Object.keys(PROCESSING).map((name) => [name, false])),
    channelCount: 2,
    ...(deviceId !== null && { deviceId: { exact: deviceId } }),
    ...(mode === 'direct' && { sampleRate: DIRECT_RATE_HZ }),
  };
  try {
    return (await navigator.mediaDevices.getUserMedia({ audio })).getAudioTracks()[0];
  } catch (error) {
    const [problem, mend] = REFUSALS[(error as Error).name] ?? [
      `The sound card could not be opened (${messageOf(error)}).`,
      'Close any other program that uses it, and try again.',
    ];
    throw new InputError(problem, mend);
  }
}

/** Captures until `ended` settles. Refuses unless the browser says that all its processing is off. */
export async function captureAudio(settings: SoundCardSettings, ended: Promise<unknown>): Promise<Capture> {
  const track = await openTrack(settings);
  void ended.finally(() => track.stop());
  const inForce: Record<string, unknown> = { ...track.getSettings() };
  const notOff = Object.entries(PROCESSING).flatMap(([name, words]) => (inForce[name] === false ? [] : [words]));
  if (notOff.length > 0) {
    throw new InputError(
      `The browser will not turn off its ${notOff.join(' and ')}, so no level from the sound card can be trusted.`,
      'Close other tabs that use the microphone, or try another input, or Chrome or Edge.',
    );
  }
  const { readable } = new MediaStreamTrackProcessor({ track, maxBufferSize: BUFFERED_CHUNKS });
  // The default input is the same device as when it is chosen by name, and must fit the same calibration.
  return { label: track.label.replace(/^Default - /, '') || 'Sound card', chunks: readable };
}
