import type { FrequencyRange } from '../../common/samples';
import {
  BIAS_TEE_PIN,
  branchOf,
  CRYSTAL_HZ,
  digitalAgcOn,
  mixerFrequencyOf,
  sampleRateOf,
  tunerAgcOn,
  UPCONVERTER_PIN,
} from '../rtlsdr/chip';
import { externalOscillatorHz } from '../rtlsdr/settings';
import type { Chips } from './chips';
import { tunerGainDb } from './gain';
import type { Scene } from './scene';

/** What the registers and the wiring make of the antenna's signals. Frequencies are by the dongle's own clock. */
export interface Receiver {
  sampleRateHz: number;
  /** The radio frequency that lands on 0 Hz. */
  centerHz: number;
  /** dBFS minus dBm; −Infinity where the antenna does not reach the converter. */
  gainDb: number;
  /** The converter's input is real, so each signal has a mirror and its offset shows. */
  direct: boolean;
  /** An external upconverter's oscillator leaks through. */
  leaks: boolean;
  agc: boolean;
  /** The radio frequencies that the tuner's IF filter lets reach the converter; null in direct sampling. */
  passband: FrequencyRange | null;
}

// Made-up losses, large enough that a test notices if either filter is left in.
const NOTCH_LOSS_DB = 12;
const TRACKING_FILTER_LOSS_DB = 4;

export function receiverOf(chips: Chips, scene: Scene): Receiver {
  const sampleRateHz = sampleRateOf(chips.demod(1, 0x9f, 4));
  const mixerHz = mixerFrequencyOf(chips.demod(1, 0x19, 3));
  const agc = digitalAgcOn(chips.demod(0, 0x19)[0]) || scene.fault === 'hidden-agc';
  const { tuner, frontEnd } = chips;

  const tunerPowered = (tuner[0x07] & 0x40) !== 0;
  if (!frontEnd || !tunerPowered) {
    const wired = frontEnd?.kind === 'direct' && frontEnd.branch === branchOf(chips.demod(0, 0x06)[0]);
    return {
      sampleRateHz,
      centerHz: mixerHz,
      gainDb: wired ? scene.gainDb : -Infinity,
      direct: true,
      leaks: false,
      agc,
      passband: null,
    };
  }

  const externalHz =
    (externalOscillatorHz(frontEnd, scene) * (1 + scene.upconverterPpm * 1e-6)) / (1 + scene.crystalPpm * 1e-6);
  // The radio frequency that would give an IF of zero. Lower ones give a higher IF.
  const topHz = tunerOscillatorHz(tuner) - (frontEnd.kind === 'built-in' ? CRYSTAL_HZ : externalHz);
  const filter = ifFilterOf(tuner);
  return {
    sampleRateHz,
    centerHz: topHz - mixerHz,
    passband: { lowHz: topHz - filter.highHz, highHz: topHz - filter.lowHz },
    gainDb: scene.gainDb + tunerGainDb(tuner[0x05] & 0x0f, tuner[0x07] & 0x0f) - upconverterLossDb(chips),
    direct: false,
    leaks: frontEnd.kind === 'external',
    agc: agc || tunerAgcOn(tuner),
  };
}

/** librtlsdr's figures for the settings of register 0x0b: one edge moves by its low four bits, the other by two more. */
const IF_WIDTHS_KHZ = [1700, 1600, 1550, 1450, 1200, 900, 700, 550, 450, 350];

function ifFilterOf(tuner: Uint8Array): FrequencyRange {
  const setting = tuner[0x0b];
  if ((setting & 0x80) === 0) return { lowHz: 570e3, highHz: 6570e3 };
  const lowKhz = 2300 - (IF_WIDTHS_KHZ[15 - (setting & 0x0f)] ?? 0);
  const highKhz = 2300 + (setting & 0x20 ? 0 : 380) + (setting & 0x40 ? 0 : 350);
  return { lowHz: 1000 * lowKhz, highHz: 1000 * highKhz };
}

function tunerOscillatorHz(tuner: Uint8Array): number {
  const whole = 13 + 4 * (tuner[0x14] & 0x3f) + (tuner[0x14] >> 6);
  const fraction = ((tuner[0x16] << 8) | tuner[0x15]) / 65_536;
  return (2 * CRYSTAL_HZ * (whole + fraction)) / 2 ** ((tuner[0x10] >> 5) + 1);
}

/** The loss from the antenna to the tuner's output: infinite unless an upconverter is there, powered and switched in. */
function upconverterLossDb(chips: Chips): number {
  const { tuner } = chips;
  if (!chips.pllLocked) return Infinity;
  const switchedIn = chips.pin(UPCONVERTER_PIN) === false;
  const trackingDb = (tuner[0x1a] & 0xc3) === 0x40 && tuner[0x1b] === 0 ? 0 : TRACKING_FILTER_LOSS_DB;
  switch (chips.frontEnd?.id) {
    case 'blog-v4':
      return switchedIn && tuner[0x06] & 0x08 ? trackingDb + (tuner[0x17] & 0x08 ? NOTCH_LOSS_DB : 0) : Infinity;
    case 'blog-v4-lite':
      return switchedIn && (tuner[0x05] & 0x60) === 0x60 ? trackingDb : Infinity;
    case 'spyverter':
      return chips.pin(BIAS_TEE_PIN) ? 0 : Infinity;
    case 'ham-it-up':
    case 'upconverter':
      return 0;
    default:
      return Infinity;
  }
}
