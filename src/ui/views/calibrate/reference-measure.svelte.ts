import type { ReferenceMeasurement } from '../../../calibration/calibrate';
import type { Reference } from '../../../calibration/profile';
import { isPastSaving } from '../../../calibration/step';
import { TimedMeasure } from '../../state/timed-measure.svelte';
import { setUpVirtualReference } from './demo-bench';
import type { Needs } from '../../state/app-state';

const PLAN = { durationS: 30, enoughDb: 0.03 };
/** A leak need only be bounded. */
const LEAKAGE_PLAN = { durationS: 5 };
/** A carrier that has not shown by then could not be read well enough in the full time. */
const TIMEOUT_S = 5;
/** Lets the samples from before a change of scene pass, however far behind the clock they are. */
const SETTLING = { durationS: 0.75 };

/** Measures a reference for as long as that helps. Make it while a component is being set up. */
export class ReferenceMeasure {
  readonly #app: Needs<'receiver'>;
  readonly timed: TimedMeasure;
  /** Null while idle. */
  #run: symbol | null = $state(null);
  #restore = (): void => {};

  constructor(app: Needs<'receiver'>) {
    this.#app = app;
    this.timed = new TimedMeasure(app);
    $effect(() => {
      const { state } = this.timed;
      const timedOut = state.kind === 'measuring' && state.elapsedS >= TIMEOUT_S;
      if (timedOut && state.reading && isPastSaving(state.reading)) this.timed.finish();
    });
    $effect(() => () => this.cancel());
  }

  get busy(): boolean {
    return this.#run !== null;
  }

  /** Null if it was cancelled, or failed as `timed.state` says. With `virtual`, the demo supplies the reference. */
  async measure(reference: Reference, virtual: boolean, shorted = false): Promise<ReferenceMeasurement | null> {
    const run = (this.#run = Symbol());
    this.timed.clear();
    if (virtual) {
      this.#restore = setUpVirtualReference(this.#app, reference, shorted);
      // Whatever stops this will stop the measurement too, which then says why.
      await this.#app.receiver.startTask('measure', SETTLING).result.catch(() => {});
    }
    const measured = this.#run === run ? await this.timed.start(shorted ? LEAKAGE_PLAN : PLAN) : null;
    if (this.#run === run) this.#end();
    return measured && { reference, reading: measured.reading, path: measured.path };
  }

  cancel(): void {
    this.timed.clear();
    this.#end();
  }

  #end(): void {
    this.#run = null;
    this.#restore();
    this.#restore = () => {};
  }
}
