import { READING_FLAGS } from '../../common/reading';
import { preferences } from './preferences';
import { calibrationRemarks, figureOf, levelOf, unitsOf } from './figure';
import type { Needs } from './app-state';

/** The reading that the Meter view shows: that of a timed measurement if there is one, else the live one. */
export class Shown {
  readonly #app: Needs<'meterMeasure' | 'profiles' | 'receiver'>;
  readonly reading = $derived.by(() => {
    const { state } = this.#app.meterMeasure;
    return state.kind === 'measuring' || state.kind === 'done' ? state.reading : this.#app.receiver.reading;
  });

  readonly frequencyHz = $derived.by(() =>
    this.reading?.detected ? this.reading.frequencyHz : this.#app.receiver.frequencyHz,
  );

  readonly calibration = $derived.by(
    () => this.reading && this.#app.profiles.apply({ levelDbfs: levelOf(this.reading), frequencyHz: this.frequencyHz }),
  );

  /** They depend on the calibration alone, so they stay while a reading is awaited. */
  readonly units = $derived.by(() =>
    unitsOf(this.#app.profiles.apply({ levelDbfs: 0, frequencyHz: this.frequencyHz })),
  );

  readonly figure = $derived(this.reading && figureOf(this.reading, this.calibration, preferences.unit.current));

  readonly #calibrationFlags = $derived(this.reading?.detected ? calibrationRemarks(this.calibration) : []);

  readonly flags = $derived([
    ...this.#calibrationFlags,
    ...(this.reading?.flags.map((flag) => READING_FLAGS[flag]) ?? []),
  ]);

  readonly spoiled = $derived(this.reading?.doubtful === true || this.#calibrationFlags.some(({ spoils }) => spoils));

  constructor(app: Needs<'meterMeasure' | 'profiles' | 'receiver'>) {
    this.#app = app;
  }
}
