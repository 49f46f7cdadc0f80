import type { Method } from '../../../calibration/profile';

interface MethodGuide {
  /** What the user has, as they would say it. */
  have: string;
  summary: string;
  /** It ends in a field, and so covers antenna, cable and dongle at once. */
  recommended: boolean;
  /** The drawing, in words. */
  hookUp: string;
  instructions: string[];
  /** How to make the next step of a linearity check. */
  nextLevel: string;
}

const LESS_CURRENT = 'change the current by a factor of 3 or more';

export const METHOD_GUIDES: Record<Method, MethodGuide> = {
  'square-wave': {
    have: 'A multimeter and a microcontroller',
    summary: 'A square wave in a small coil makes a known field. Needs no other instrument.',
    recommended: true,
    hookUp:
      'A microcontroller’s pin drives a coil through a resistor, with a multimeter across the resistor. Your loop faces the coil on the same axis, and feeds the dongle.',
    instructions: [
      'Wire the pin through the resistor and the coil to ground, with the leads twisted.',
      'Face the coil and your loop to each other on one axis, well clear of metal.',
      'With the program running, read the DC voltage across the resistor. Then take the multimeter off: its leads would carry signal round the resistor.',
    ],
    nextLevel: 'fit three times the resistance',
  },
  'coaxial-loop': {
    have: 'A generator and a small loop of wire',
    summary: 'Make a known field on the bench.',
    recommended: true,
    hookUp: 'A generator drives a coil through a resistor. Your loop faces it on the same axis, and feeds the dongle.',
    instructions: [
      'Face the coil and your loop to each other on one axis, well clear of metal.',
      'Drive the coil through a resistor. The current is the rms voltage across it, divided by its value.',
    ],
    nextLevel: LESS_CURRENT,
  },
  helmholtz: {
    have: 'A Helmholtz pair',
    summary: 'Two equal coils around a small loop or a ferrite rod.',
    recommended: true,
    hookUp: 'A generator drives two coils through a resistor. Your loop sits between them, and feeds the dongle.',
    instructions: [
      'Set the coils one radius apart, in series and wound the same way, with your loop midway on their axis.',
      'Drive them through a resistor. The current is the rms voltage across it, divided by its value.',
    ],
    nextLevel: LESS_CURRENT,
  },
  'known-field': {
    have: 'A field of known strength',
    summary: 'A test cell, or a signal that has just been measured here.',
    recommended: true,
    hookUp: 'Your loop stands in the known field, and feeds the dongle.',
    instructions: [
      'Stand your loop in the field, with the cable and preamplifier that you will use.',
      'Turn it for the strongest reading.',
    ],
    nextLevel: 'change the field by a factor of 3 or more',
  },
  substitution: {
    have: 'A calibrated meter',
    summary: 'Read one steady signal on both it and the dongle. A meter that shows µV/m needs no factor.',
    recommended: false,
    hookUp: 'The same signal is read at the same spot, first by the calibrated meter and then by the dongle.',
    instructions: [
      'Read a steady carrier on the calibrated meter, with the loop turned for the peak.',
      'If it shows dBm or dBµV, move the cable over to the dongle. If it shows a field, put your loop where its antenna was.',
    ],
    nextLevel: 'change the signal by 10 dB or more',
  },
  generator: {
    have: 'A signal generator of known level',
    summary: 'With an attenuator, it also shows up compression or an AGC.',
    recommended: false,
    hookUp: 'A generator feeds the dongle through an attenuator.',
    instructions: [
      'Connect a 50 Ω generator in place of the antenna, through an attenuator, with modulation off.',
      'Start near −60 dBm at the dongle, and stay below 0 dBm.',
    ],
    nextLevel: 'change the level or the attenuator by 10 dB or more',
  },
};
