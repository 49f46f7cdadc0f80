import type { IAudioContext } from 'standardized-audio-context';

/** How long a sound takes to fade, as a time constant: too short to notice, too long to click. */
export const FADE_S = 0.006;

let shared: IAudioContext | undefined;

/** The page's one audio context. Its library is loaded on first use. */
export async function audioContext(): Promise<IAudioContext> {
  const { AudioContext } = await import('standardized-audio-context');
  shared ??= new AudioContext();
  await shared.resume();
  return shared;
}
