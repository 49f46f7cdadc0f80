/** What each flag on a reading means, and what to do about it. A `spoils` flag means the level may be wrong. */
export const READING_FLAGS = {
  clipped: { spoils: true, label: 'Clipped', advice: 'The input is overloaded. Add attenuation or lower the gain.' },
  underdriven: {
    spoils: true,
    label: 'Too little noise',
    advice: 'Rounding to 8 bits can misread a weak signal. Add gain ahead of the dongle.',
  },
  gap: { spoils: true, label: 'Gap', advice: 'Samples were lost during this reading. Measure again.' },
  unsteady: {
    spoils: true,
    label: 'Unsteady',
    advice: 'The level is fading or moving. Hold the loop still, and measure in daylight.',
  },
  crowded: {
    spoils: true,
    label: 'Crowded',
    advice:
      'A stronger signal shares the search with the one nearest your frequency. Choose yours, or narrow the search.',
  },
  'center-line': {
    spoils: true,
    label: 'At the centre',
    advice: 'This may be the receiver’s own line at its centre frequency. Record with the carrier off centre.',
  },
  image: {
    spoils: true,
    label: 'Strong image',
    advice:
      'The carrier shows on both sides of the centre, so I and Q are out of balance, or are stereo audio. For audio, choose one channel.',
  },
  mirrored: {
    spoils: true,
    label: 'Mirrored',
    advice: 'A carrier stands where yours would if the spectrum were mirrored. If it is yours, swap I and Q.',
  },
  agc: {
    spoils: true,
    label: 'AGC on',
    advice:
      'The noise rises while the key is up, so the receiver’s gain is moving. Turn its AGC off, and record again.',
  },
  'format-doubt': {
    spoils: true,
    label: 'Format in doubt',
    advice:
      'The samples may be stored in another way than the file or your setting says. See the note on the recording.',
  },
  weak: {
    spoils: true,
    label: 'Weak',
    advice: 'This close to the noise, keying or drift can go unseen and lower the reading. Measure for longer.',
  },
  held: { spoils: false, label: 'Key up', advice: 'The carrier is off just now. This is its last key-down level.' },
  keyed: { spoils: false, label: 'Keyed', advice: 'The level shown is that with the key down.' },
  drifting: { spoils: false, label: 'Drifting', advice: 'The frequency moves; the level allows for that.' },
  'center-rounded': {
    spoils: false,
    label: 'Centre rounded',
    advice: 'The file gives its centre only to 1 kHz, so frequencies may be that far off. Give the exact centre.',
  },
  truncated: { spoils: false, label: 'Cut off', advice: 'The file ends early. It was measured as far as it goes.' },
} as const satisfies Record<string, { spoils: boolean; label: string; advice: string }>;

export type ReadingFlag = keyof typeof READING_FLAGS;

/** Whether the level may be wrong, for whatever reason. */
export const isDoubtful = (flags: readonly ReadingFlag[]): boolean => flags.some((flag) => READING_FLAGS[flag].spoils);

/** A carrier that was found in the search, with its level while it is on. */
export interface FoundSignal {
  frequencyHz: number;
  levelDbfs: number;
}

interface ReadingBase {
  /** On the scale of the levels, so that level − noise is C/N₀ in dB-Hz. */
  noiseDbfsPerHz: number;
  /** How much signal the reading rests on. */
  durationS: number;
  flags: ReadingFlag[];
  /** True if the level may be wrong. The flags say why. */
  doubtful: boolean;
  /** Every carrier in the search, the measured one too, from the lowest frequency up. */
  signals: FoundSignal[];
}

export interface CarrierReading extends ReadingBase {
  detected: true;
  /** The radio frequency. */
  frequencyHz: number;
  /** The carrier while it is on, with the noise removed. */
  levelDbfs: number;
  /** The carrier averaged over all the time, on or off. */
  meanLevelDbfs: number;
  /** Half the width of the 95 % statistical interval. */
  uncertaintyDb: number;
}

export interface NoCarrierReading extends ReadingBase {
  detected: false;
  /** A steady carrier this strong would have been seen. */
  upperLimitDbfs: number;
}

export type Reading = CarrierReading | NoCarrierReading;

/** Puts more flags ahead of a reading's own. */
export function withReadingFlags<Kind extends Reading>(reading: Kind, more: readonly ReadingFlag[]): Kind {
  const flags = [...new Set([...more, ...reading.flags])];
  return { ...reading, flags, doubtful: isDoubtful(flags) };
}

/** Half the width of the search for a carrier, unless the user sets another. */
export const DEFAULT_SEARCH_HZ = 20;
