import type { SOUND_CARD_NAMES } from '../../common/front-ends';

export const SOUND_CARD_MODES = ['audio', 'iq', 'direct'] as const;
export type SoundCardMode = (typeof SOUND_CARD_MODES)[number];

export interface SoundCardSettings {
  /** Null for the system's default input. */
  deviceId: string | null;
  /** A receiver's upper-sideband audio; its I and Q on two channels; or the antenna's own signal. */
  mode: SoundCardMode;
  /** The channel to measure; with I/Q, the one that carries I. */
  channel: 1 | 2;
  /** The radio frequency at 0 Hz. While it is null, frequencies are those of the audio. */
  dialHz: number | null;
}

export const DEFAULT_SOUND_CARD_SETTINGS: SoundCardSettings = {
  deviceId: null,
  mode: 'audio',
  channel: 1,
  dialHz: null,
};

/** The lowest usual rate that holds 2200 m. */
export const DIRECT_RATE_HZ = 384_000;

export const frontEndOf = (mode: SoundCardMode): keyof typeof SOUND_CARD_NAMES => `sound-card-${mode}`;
