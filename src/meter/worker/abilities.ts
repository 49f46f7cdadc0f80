import type { Input } from './protocol';

/** What a kind of source can do. The page asks this, and not which kind it is. */
export interface Abilities {
  /** Its samples are of the here and now. */
  live: boolean;
  /** It can be moved to any band. Any other covers only what its samples do. */
  tunes: boolean;
  /** It can read its registers back, and find its oscillator's error. */
  checksItself: boolean;
  biasTee: boolean;
}

const DONGLE: Abilities = { live: true, tunes: true, checksItself: true, biasTee: true };
export const NO_ABILITIES: Abilities = { live: false, tunes: false, checksItself: false, biasTee: false };

export const ABILITIES: Record<Input['kind'], Abilities> = {
  dongle: DONGLE,
  demo: DONGLE,
  'sound-card': { ...NO_ABILITIES, live: true },
  recording: NO_ABILITIES,
};
