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

  readonly flags = $derived([
    ...(this.calibration?.status === 'calibrated' && this.reading?.detected
      ? this.calibration.flags.map((flag) => CALIBRATION_FLAGS[flag])
      : []),
    ...(this.reading?.flags.map((flag) => READING_FLAGS[flag]) ?? []),
  ]);

  readonly spoiled = $derived(this.flags.some((flag) => flag.spoils));
}

export const shown = new Shown();
