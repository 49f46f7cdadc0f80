import * as v from 'valibot';
import { BAND_2200M } from '../../common/bands';
import { DEFAULT_SEARCH_HZ } from '../../common/reading';
import { TUNING_RANGE_HZ } from '../../sources/rtlsdr/frequency-plan';
import { FRONT_END_IDS } from '../../common/front-ends';
import { DEFAULT_DONGLE_SETTINGS, type DongleSettings } from '../../sources/rtlsdr/settings';
import {
  DEFAULT_SOUND_CARD_SETTINGS,
  SOUND_CARD_MODES,
  type SoundCardSettings,
} from '../../sources/sound-card/settings';
import { LEVEL_UNITS, type LevelUnit } from './figure';
import { Remembered } from '../kit/remembered.svelte';

export const AVERAGING_S = { Fast: 1, Normal: 4, Slow: 15 };
/** Widest first; null is the whole band. */
export const SPANS_HZ = [null, 1000, 200, 50, 15, 4];
export const SEARCHES_HZ = [2, 5, DEFAULT_SEARCH_HZ, 50, 100];
export const MEASURE_TIMES_S = [10, 30, 120, 600];

const DongleSettingsSchema = v.object({
  frontEnd: v.picklist(FRONT_END_IDS),
  upconverterHz: v.number(),
  gainDb: v.number(),
  sampleRateHz: v.number(),
  // A loop is a short circuit, so power on the antenna socket never comes back by itself.
  biasTee: v.fallback(v.literal(false), false),
  errorPpm: v.record(v.picklist(FRONT_END_IDS), v.number()),
});

const SoundCardSettingsSchema = v.object({
  deviceId: v.nullable(v.string()),
  mode: v.picklist(SOUND_CARD_MODES),
  channel: v.picklist([1, 2]),
  dialHz: v.nullable(v.number()),
});

const Frequency = v.pipe(v.number(), v.minValue(TUNING_RANGE_HZ.low), v.maxValue(TUNING_RANGE_HZ.high));

export const preferences = {
  /** Of the real dongle. The demo and recordings bring their own. */
  frequencyHz: new Remembered('frequency', Frequency, BAND_2200M.defaultHz),
  dongle: new Remembered<DongleSettings>('dongle', DongleSettingsSchema, DEFAULT_DONGLE_SETTINGS),
  soundCard: new Remembered<SoundCardSettings>('sound-card', SoundCardSettingsSchema, DEFAULT_SOUND_CARD_SETTINGS),
  searchHz: new Remembered('search', v.picklist(SEARCHES_HZ), DEFAULT_SEARCH_HZ),
  averagingS: new Remembered('averaging', v.picklist(Object.values(AVERAGING_S)), AVERAGING_S.Normal),
  spanHz: new Remembered<number | null>('span', v.nullable(v.picklist(SPANS_HZ.filter((hz) => hz !== null))), null),
  measureS: new Remembered('measure-time', v.picklist(MEASURE_TIMES_S), MEASURE_TIMES_S[0]),
  unit: new Remembered<LevelUnit>('unit', v.picklist(LEVEL_UNITS), 'µV/m'),
};
