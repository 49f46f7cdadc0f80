import type { IAudioContext } from 'standardized-audio-context';
import { FADE_S } from './context';

const START_HZ = 1200;
/** A 30 dB null falls by two octaves, and stays within what a phone's speaker can give. */
const DB_PER_OCTAVE = 15;
const [LOWEST_HZ, HIGHEST_HZ] = [150, 4800];
const VOLUME = 0.2;
const GLIDE_S = 0.02;

const pitchHz = (aboveStartDb: number): number =>
  Math.min(HIGHEST_HZ, Math.max(LOWEST_HZ, START_HZ * 2 ** (aboveStartDb / DB_PER_OCTAVE)));

interface LevelTone {
  /** Null, for no level, silences the tone. */
  follow(levelDbfs: number | null): void;
  close(): void;
}

/** A tone whose pitch rises and falls with the level, reckoned from the first level that it is given. */
export function startLevelTone(context: IAudioContext): LevelTone {
  const oscillator = context.createOscillator();
  const volume = context.createGain();
  volume.gain.value = 0;
  oscillator.frequency.value = START_HZ;
  oscillator.connect(volume).connect(context.destination);
  oscillator.start();
  let startDbfs: number | undefined;

  const follow = (levelDbfs: number | null): void => {
    volume.gain.setTargetAtTime(levelDbfs === null ? 0 : VOLUME, context.currentTime, FADE_S);
    if (levelDbfs === null) return;
    startDbfs ??= levelDbfs;
    oscillator.frequency.setTargetAtTime(pitchHz(levelDbfs - startDbfs), context.currentTime, GLIDE_S);
  };
  return {
    follow,
    close() {
      follow(null);
      oscillator.stop(context.currentTime + 10 * FADE_S);
    },
  };
}
