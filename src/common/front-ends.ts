/** The ids are stored in calibration profiles and recordings, so they never change. */
export const FRONT_END_IDS = [
  'direct-q',
  'direct-i',
  'blog-v4',
  'blog-v4-lite',
  'ham-it-up',
  'spyverter',
  'upconverter',
] as const;

export type FrontEndId = (typeof FRONT_END_IDS)[number];

/** A way of getting LF into a dongle whose tuner starts at 24 MHz. */
export type FrontEnd = { id: FrontEndId; name: string; hint: string } & (
  | { kind: 'direct'; branch: 'I' | 'Q' }
  /** An upconverter inside the dongle, which is known by its USB product name. */
  | { kind: 'built-in'; productName: string }
  /** An upconverter ahead of the dongle. Its oscillator is null where the user must give it. */
  | { kind: 'external'; oscillatorHz: number | null }
);

export const FRONT_ENDS: Readonly<Record<FrontEndId, FrontEnd>> = {
  'direct-q': {
    id: 'direct-q',
    name: 'RTL-SDR Blog V3 (direct sampling, Q)',
    hint: 'Also the Nooelec SMArt v5 and most sticks sold with an HF mode.',
    kind: 'direct',
    branch: 'Q',
  },
  'direct-i': {
    id: 'direct-i',
    name: 'Modified stick (direct sampling, I)',
    hint: 'For a home-made input on pins 1 and 2 of the RTL2832U. Pins 4 and 5 are Q.',
    kind: 'direct',
    branch: 'I',
  },
  'blog-v4': {
    id: 'blog-v4',
    name: 'RTL-SDR Blog V4',
    hint: 'Uses the upconverter inside the dongle.',
    kind: 'built-in',
    productName: 'Blog V4',
  },
  'blog-v4-lite': {
    id: 'blog-v4-lite',
    name: 'RTL-SDR Blog V4 Lite',
    hint: 'Uses the upconverter inside the dongle.',
    kind: 'built-in',
    productName: 'Blog V4L',
  },
  'ham-it-up': {
    id: 'ham-it-up',
    name: 'Ham It Up (125 MHz)',
    hint: 'Power it, and set its switch to upconvert.',
    kind: 'external',
    oscillatorHz: 125e6,
  },
  spyverter: {
    id: 'spyverter',
    name: 'SpyVerter (120 MHz)',
    hint: 'It hears nothing until it has power, usually from the bias tee.',
    kind: 'external',
    oscillatorHz: 120e6,
  },
  upconverter: {
    id: 'upconverter',
    name: 'Other upconverter',
    hint: 'Give the frequency of its oscillator.',
    kind: 'external',
    oscillatorHz: null,
  },
};

export const BLOG_MANUFACTURER = 'RTLSDRBlog';

/** The serial number of the virtual dongle. It marks its samples as simulated, however it was come by. */
export const VIRTUAL_SERIAL = 'SIMULATED';

type UsbNames = Pick<USBDevice, 'manufacturerName' | 'productName'>;

/** The front end that a dongle's USB names give away: a V4 or a V4 Lite. Windows may leave out the maker. */
export function recogniseFrontEnd({ manufacturerName, productName }: UsbNames): FrontEnd | undefined {
  if (manufacturerName && manufacturerName !== BLOG_MANUFACTURER) return undefined;
  return Object.values(FRONT_ENDS).find((each) => each.kind === 'built-in' && each.productName === productName);
}

/** How a signal path records a front end. Other upconverters are told apart by their oscillators. */
export const frontEndKey = ({ id }: FrontEnd, upconverterHz: number): string =>
  id === 'upconverter' ? `${id}:${upconverterHz}` : id;

/** The keys that a sound card's signal path has in place of a dongle's front end. */
export const SOUND_CARD_NAMES = {
  'sound-card-audio': 'Sound card, audio',
  'sound-card-iq': 'Sound card, I/Q',
  'sound-card-direct': 'Sound card, direct',
};

/** Its gain is set by knobs and sliders that no program can see. */
export const isSoundCard = (key: string | null): key is keyof typeof SOUND_CARD_NAMES =>
  key !== null && Object.hasOwn(SOUND_CARD_NAMES, key);

/** The name for such a key, which may come from a newer version. */
export function frontEndName(key: string): string {
  if (isSoundCard(key)) return SOUND_CARD_NAMES[key];
  const [id, oscillatorHz] = key.split(':');
  const name = Object.values(FRONT_ENDS).find((each) => each.id === id)?.name ?? id;
  return oscillatorHz ? `${name} (${Number(oscillatorHz) / 1e6} MHz)` : name;
}
