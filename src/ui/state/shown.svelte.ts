import { CALIBRATION_FLAGS } from '../../calibration/apply';
import { READING_FLAGS } from '../../common/reading';
import { profiles } from './profiles.svelte';
import { preferences } from './preferences';
import { receiver } from './receiver.svelte';
import { meterMeasure } from './timed-measure.svelte';
import { figureOf, levelOf, unitsOf } from './figure';

/** The reading that the Meter view shows: that of a timed measurement if there is one, else the live one. */
class Shown {
  readonly reading = $derived.by(() => {
    const { state } = meterMeasure;
    return state.kind === 'measuring' || state.kind === 'done' ? state.reading : receiver.reading;
  });

  readonly frequencyHz = $derived(this.reading?.detected ? this.reading.frequencyHz : receiver.frequencyHz);

  readonly calibration = $derived(
    this.reading && profiles.apply({ levelDbfs: levelOf(this.reading), frequencyHz: this.frequencyHz }),
  );

  /** They depend on the calibration alone, so they stay while a reading is awaited. */
  readonly units = $derived(unitsOf(profiles.apply({ levelDbfs: 0, frequencyHz: this.frequencyHz })));

  readonly figure = $derived(this.reading && figureOf(this.reading, this.calibration, preferences.unit.current));

  readonly #calibrationFlags = $derived(
    this.calibration?.status === 'calibrated' && this.reading?.detected
      ? this.calibration.flags.map((flag) => CALIBRATION_FLAGS[flag])
      : [],
  );

  readonly flags = $derived([
    ...this.#calibrationFlags,
    ...(this.reading?.flags.map((flag) => READING_FLAGS[flag]) ?? []),
  ]);

  readonly spoiled = $derived(this.reading?.doubtful === true || this.#calibrationFlags.some(({ spoils }) => spoils));
}

export const shown = new Shown();
